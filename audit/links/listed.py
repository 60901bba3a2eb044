"""The declarations that a paper prints in its listings, and whether the project's are the same."""

import re
from collections.abc import Iterator, Sequence

from audit.lean.names import short_name
from audit.lean.scan.commands import read_commands
from audit.lean.scan.declaration import Declaration, Module
from audit.lean.scan.lexer import tokens
from audit.links.latex import spelling
from audit.links.names import Names
from audit.links.stated import Naming
from audit.paper.model import Listing
from audit.support.findings import Finding

_FILE = re.compile(r"[\w/.-]+\.lean\b")
_ELISION = re.compile(r"\.\.\.|…|⋯")
# How a listing spells Lean's symbols for a LaTeX that has no Unicode.
_SPELLINGS = r"""
    <-> ↔  -> →  <= ≤  >= ≥  != ≠  /= ≠  <> ≠  => ↦  /\ ∧  \/ ∨  forall ∀  exists ∃  Not ¬  not ¬
    λ fun  in ∈  Nat ℕ  Int ℤ  Rat ℚ  Real ℝ  Complex ℂ
"""
_ASCII = dict(zip(_SPELLINGS.split()[::2], _SPELLINGS.split()[1::2], strict=True))
_SPELLED = re.compile("|".join(rf"\b{k}\b(?!\.)" if k.isalpha() else re.escape(k) for k in _ASCII))
_BINDS = re.compile(r"[({\[⦃∀∃∑∏]([^:,()]*)[:,∈<>≤≥]|fun([^↦:]*)")


def listed_declarations(listing: Listing) -> list[Declaration]:
    """A listing that names no language may be Lean."""
    if listing.language and not listing.is_lean:
        return []
    module = Module(listing.source)
    read_commands(module)
    return [declaration for declaration in module.declarations if not declaration.anonymous]


def naming_of(listed: Declaration, listing: Listing) -> Naming:
    """The caption or a comment may give the file."""
    files = _FILE.findall(f"{spelling(listing.options)} {listing.source.text}")
    return Naming((listed.name,), tuple(files))


def difference(listed: Declaration, naming: Naming, names: Names) -> Iterator[Finding]:
    """Layout, ASCII spellings, the names of variables and what `...` leaves out do not count."""
    found = names.of(naming)
    if len(found) != 1 or found[0].owner:
        return
    real = _words(_signature(found[0]))
    pieces = [_words(piece) for piece in _ELISION.split(_signature(listed))]
    if len(pieces) > 1:
        is_same = re.search(".*".join(re.escape(" ".join(p)) for p in pieces[:8]), " ".join(real))
        if is_same:
            return
    elif _renamed(pieces[0]) == _renamed(real):
        return
    name, place = found[0].name, f"{found[0].file}:{found[0].line}"
    yield Finding(
        "listing-differs",
        "warning",
        f"this listing does not state `{short_name(name)}` as {place} does",
        listed.file,
        listed.line,
        declaration=name,
        remedy="compare the two: the status is that of the project's declaration",
    )


def _signature(declaration: Declaration) -> str:
    return declaration.module.code[declaration.name_end : declaration.signature.body]


def _words(code: str) -> list[str]:
    return [token.text for token in tokens(_SPELLED.sub(lambda m: f" {_ASCII[m[0]]} ", code))]


def _renamed(words: Sequence[str]) -> list[str]:
    """Bound variables, numbered in the order in which they appear."""
    binders = _BINDS.findall(" ".join(words))
    bound = {word for groups in binders for word in " ".join(groups).split() if word.isidentifier()}
    numbers: dict[str, str] = {}
    return [numbers.setdefault(w, f"#{len(numbers)}") if w in bound else w for w in words]
