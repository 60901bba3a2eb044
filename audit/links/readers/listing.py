"""A Lean listing that follows a claim."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

from audit.lean.scan.syntax.declaration import THEOREM_KINDS
from audit.links.latex import REACH, mark_up
from audit.links.listed import difference, listed_declarations, naming_of
from audit.links.material import Material
from audit.links.stated import Found, Place, Stated, stated_unless
from audit.paper import Statement
from audit.paper.model import Listing

_HEADING = re.compile(r"\\(?:(?:sub)*section|chapter|paragraph)\b")
_REFERENCE = re.compile(r"\\[A-Za-z]*ref\{([^{}]*)\}")
_SOMETHING_ELSE = re.compile(
    r"\b(?:helper|auxiliary|steps?|corollary|consequence|special case|converse|for example|next"
    r"|ingredient|key lemma|variant|relies|uses|needs?)\b",
    re.IGNORECASE,
)
_SEVERAL = re.compile(r"\b(?:lemmas|lemmata|theorems|propositions|corollaries|results)\b", re.I)
_LONGEST_GAP = 400
_TOUCHING = 60


def read(material: Material) -> Iterator[Found]:
    statements = material.paper.statements
    listings = [
        (code, found) for code in material.paper.code if (found := listed_declarations(code))
    ]
    come_first = _come_first([code for code, _ in listings], material)
    taken: set[str] = set()
    for listing, declarations in listings:
        index = bisect_right(statements, listing.offset, key=lambda s: s.span[0]) - 1
        captioned = _captioned(listing, material)
        statement = captioned or (statements[index] if index >= 0 else None)
        if statement is None or not (statement.is_claim or statement.kind.startswith("def")):
            continue
        fitting = [d for d in declarations if (d.kind in THEOREM_KINDS) == statement.is_claim]
        gap = "" if captioned else _gap(statement, listing, material)
        if gap is None or statement.label in taken:
            continue
        doubt = _doubt(statement, listing, gap, material)
        if len(fitting) > 1:
            doubt = "it is one of several in the listing after the claim"
        elif not captioned and _SEVERAL.search(listing.options):
            doubt = "it is listed after the claim, under a caption that speaks of several"
        elif come_first and not captioned and listing.offset > statement.span[1]:
            doubt = "it is listed after the claim, but this paper's listings come first"
        if fitting and not doubt:
            taken.add(statement.label)
        for listed in fitting:
            place = Place("listing", listed.file, listed.line)
            naming = naming_of(listed, listing)
            yield stated_unless(doubt, Stated(statement.label, naming, place))
            if not doubt:
                material.findings += difference(listed, naming, material.names)


def _captioned(listing: Listing, material: Material) -> Statement | None:
    """The one claim that the caption refers to, unless it is about a step of it."""
    labels = [] if _SOMETHING_ELSE.search(listing.options) else _REFERENCE.findall(listing.options)
    return material.keys.exactly(labels[0]) if len(labels) == 1 else None


def _gap(statement: Statement, listing: Listing, material: Material) -> str | None:
    """The prose between the claim or its proof and the listing, if the two are near."""
    ends = (end for _, end in (statement.span, *statement.proof_spans) if end < listing.offset)
    start = max(ends, default=listing.offset)
    if listing.offset - start > REACH or _HEADING.search(material.latex, start, listing.offset):
        return None
    gap = mark_up(material, start, listing.offset, lambda call: None).text.strip()
    return gap if len(gap) <= _LONGEST_GAP else None


def _doubt(statement: Statement, listing: Listing, gap: str, material: Material) -> str | None:
    if any(start < listing.offset < end for start, end in statement.proof_spans):
        return "the proof lists it"
    referred = (material.keys.exactly(label) for label in _REFERENCE.findall(gap))
    is_about_another = any(other and other.is_claim and other != statement for other in referred)
    if is_about_another or _SOMETHING_ELSE.search(gap):
        return "it is listed near the claim"
    return None


def _come_first(listings: Sequence[Listing], material: Material) -> bool:
    """Whether this paper prints the Lean before the claim. Then the next listing is not its own."""
    claims = [statement for statement in material.paper.statements if statement.is_claim]
    offsets = [listing.offset for listing in listings]

    def has_listing(start: int, end: int) -> bool:
        return bisect_left(offsets, start) < bisect_right(offsets, end)

    before = sum(has_listing(claim.span[0] - _TOUCHING, claim.span[0]) for claim in claims)
    ends = ([end for _, end in (claim.span, *claim.proof_spans)] for claim in claims)
    after = sum(any(has_listing(end, end + _TOUCHING) for end in each) for each in ends)
    return before > after and 2 * before > len(listings)
