"""The declarations that a paper prints in its listings, and whether the project's are the same."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import zip_longest

from audit.lean.scan.syntax.commands import read_commands
from audit.lean.scan.syntax.declaration import Declaration, Module
from audit.lean.scan.syntax.lexer import tokens
from audit.links.latex import spelling
from audit.links.names import Names
from audit.links.stated import Naming
from audit.paper.model import Listing
from audit.support.findings import Finding

_FILE = re.compile(r"[\w/.-]+\.lean\b")
_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_LOOSER_THAN_ARROW = frozenset("→↔∀∃")
_SHOWN = 6
_SORT = re.compile(r"(?:Type|Sort)(?:\*| \w+)?")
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
    real = found[0]
    # A listing spells out what the file says once, in `variable` commands.
    shared = {each for command in real.scope.variables for each in _binders(command)}
    ours, theirs = _statement(listed, shared), _statement(real, shared)
    if _is_abridged(ours, theirs) or _renamed(ours) == _renamed(theirs):
        return
    pairs = zip_longest(_renamed(ours), _renamed(theirs))
    at = next(index for index, (first, second) in enumerate(pairs) if first != second)
    printed, stated = (" ".join(words[at : at + _SHOWN]) or "nothing" for words in (ours, theirs))
    place = f"{real.file}:{real.line}"
    yield Finding(
        "listing-differs",
        "warning",
        f"this listing of `{listed.name}` has `{printed}` where {place} has `{stated}`",
        listed.file,
        listed.line,
        declaration=real.name,
        remedy="compare the two: the status is that of the project's declaration",
    )


def _binders(declaration: Declaration) -> Iterator[str]:
    """One for each name. Types are left out, since Lean binds them unasked."""
    code = declaration.module.code
    for binder in declaration.signature.binders:
        kind = code[binder.type[0].start : binder.type[-1].end] if binder.type else ""
        for name in () if _SORT.fullmatch(kind) else binder.names or ("",):
            yield " ".join(_words(f"({name} : {kind})" if name else f"[{kind}]"))


def _statement(declaration: Declaration, shared: Collection[str]) -> list[str]:
    signature, code = declaration.signature, declaration.module.code
    start = signature.binders[-1].end if signature.binders else declaration.name_end
    if _ELISION.search(code, declaration.name_end, start):
        return ["…", *_words(code[start : signature.body])]
    own = [binder for binder in _binders(declaration) if binder not in shared]
    conclusion = _words(code[start : signature.body])
    # A last hypothesis whose name is never used is the same as an arrow.
    while own and (last := own[-1].split())[0] == "(" and last[1] not in conclusion:
        hypothesis = last[3:-1]
        is_loose = not _LOOSER_THAN_ARROW.isdisjoint(hypothesis)
        conclusion[1:1] = ["(", *hypothesis, ")", "→"] if is_loose else [*hypothesis, "→"]
        own.pop()
    return [*" ".join(own).split(), *conclusion]


def _is_abridged(ours: Sequence[str], theirs: Sequence[str]) -> bool:
    """Whether the pieces between the dots all stand in the real statement, in their order."""
    pieces, rest = _ELISION.split(" ".join(ours)), " ".join(theirs)
    for piece in filter(None, (piece.strip(" ()") for piece in pieces)):
        _, found, rest = rest.partition(piece)
        if not found:
            return False
    return len(pieces) > 1


def _words(code: str) -> list[str]:
    code = _SPELLED.sub(lambda match: f" {_ASCII[match[0]]} ", code.translate(_DIGITS))
    return [token.text for token in tokens(code)]


def _renamed(words: Sequence[str]) -> list[str]:
    """Bound variables, numbered in the order in which they appear."""
    binders = _BINDS.findall(" ".join(words))
    bound = {word for groups in binders for word in " ".join(groups).split() if word.isidentifier()}
    numbers: dict[str, str] = {}
    return [numbers.setdefault(w, f"#{len(numbers)}") if w in bound else w for w in words]
