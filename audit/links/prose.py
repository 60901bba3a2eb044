"""Telling a name that is given for a claim from one that is mentioned in passing.

All readers share this, so each first rewrites its text as Markdown does: code between backticks.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from audit.links.names import Names, is_code_like
from audit.links.stated import Naming

ITEM = "\n\n•"
ANNOUNCED = "⊢"
"""Stands before code that is surely a link, as that of a macro which prints nothing."""

_REACH = 200
_CODE = re.compile(r"`([^`]++)`")
_BETWEEN = re.compile(rf"(?:[\s,;/&+()*{ANNOUNCED}]|\b(?:and|or|with|in|private|file|module)\b)*+")
_AFTER_PLACE = re.compile(r"[\s:#.]*+")
_SENTENCE_END = re.compile(r"(?<!\bcf)(?<!e\.g)(?<!i\.e)[.!?](?!\w)|\n\s*\n|•")
_PASSING = re.compile(
    r"\b(?:by|from|of|for|to|on|in|with|via|than|unlike|see|cf|e\.g|the|an?|let|be|where|if|that"
    r"|also|not|but|(?:us|appl[iy]|requir|assum|depend|combin|generali[sz]|extend)\w*"
    r"|compare|needs?|axioms?|helpers?)\b(?: (?:lemma|theorem)s?)?[\s.,:(]*$",
    re.IGNORECASE,
)
_FORMALISED = (
    r"formali[sz](?:ed|ation)|mechani[sz]ed|(?:machine|kernel)[- ](?:checked|verified)"
    r"|formally \w+ed|formal (?:statement|version|proof|counterpart)|lean(?: ?4)?"
)
_NOUN = r"theorems?|lemmas?|decl(?:aration)?s?|names?|identifiers?|statement|proof|anchors?|version"
_CUE = re.compile(
    rf"\b(?:{_FORMALISED})\b(?:[\s,]+(?:{_NOUN}|as|in|by|is|are|the|under|lean(?: ?4)?)\b)*+"
    r"[\s:.,(\[*—–-]*$",
    re.IGNORECASE,
)
_LEADS_TO_NAME = re.compile(r"(?:[:(\[—–]|--|\b(?:as|is|are|by|in))[\s*]*$")
_NOT_THE_CLAIM = re.compile(
    r"\b(?:not|no|only|part(?:s|ly|ially)?|steps?|case|half|direction|converse|variant|weaker"
    r"|key|core|ingredient|inequality|estimate|bound|uses?|using|relies|related|similar"
    r"|identit(?:y|ies)|entr(?:y|ies)|clauses?|will|would|to be|to ?do|planned)\b",
    re.IGNORECASE,
)
_FORMAL_WORD = re.compile(rf"\b(?:{_FORMALISED}|formali[sz]e)\b", re.IGNORECASE)
_CLOSED_ASIDE = re.compile(r"\([^()]*\)")
_OPENING = re.compile(r"[\W\d_]*+(?:[a-h]\)|[ivx]+\))?\W*+")
_GOES_ON = re.compile(r"[ \n]?[a-z]|'s| ?§")
_RESERVATION = re.compile(
    r"\bpart(?:ial|ly)\b(?![ -]+[a-z]{3})|\bconditional\b(?![ -]+(?!on\b)[a-z])"
    r"|\bpart(?:ial|ially|ly)[ -](?:formal|prov|proof|verif|cover|check|mechani)\w*"
    r"|\bnot (?:yet |fully )?(?:formali[sz]ed|proved|proven|verified|mechani[sz]ed)"
    r"|\b(?:special case|weaker (?:form|version|statement)|closest formal \w+|one direction)"
    r"|\b(?:statement|direction|case|core)[ _-]only\b|\bonly the \w+",
    re.IGNORECASE,
)
UNFINISHED = re.compile(
    r"to[ -]?do|planned|pending|wip|(?:work )?in[ _-]progress|incomplete|unproved|unproven"
    r"|missing|skipped|abandoned|not[ _-](?:yet|started|done)|[🚧⏳]",
    re.IGNORECASE,
)
"""A status that says a declaration is not yet the claim."""


class Run(NamedTuple):
    """Names that stand together, such as "`a`, `b` and `c` in `File.lean`"."""

    naming: Naming
    start: int
    end: int
    before: str
    """The start of its sentence."""
    after: str

    @property
    def is_announced(self) -> bool:
        """Such as "Lean: `a`" or "This is formalised as `a`"."""
        if self.before.endswith(ANNOUNCED):
            return True
        if not (cue := _CUE.search(self.before)) or _NOT_THE_CLAIM.search(self.before):
            return False
        # "The Lean theorem `a` gives" only mentions it.
        lead = self.before[: cue.start()].rpartition("(")[2]
        is_label = _OPENING.fullmatch(lead) and not _GOES_ON.match(self.after)
        return bool(is_label or _LEADS_TO_NAME.search(cue[0]))

    @property
    def opens_sentence(self) -> bool:
        return _OPENING.fullmatch(self.before) is not None

    @property
    def is_in_passing(self) -> bool:
        """Such as "by `a`" or "`a` is monotone"."""
        if self.is_announced:
            return False
        return bool(_PASSING.search(self.before) or _GOES_ON.match(self.after)) or self._is_disowned

    @property
    def _is_disowned(self) -> bool:
        """Such as "Not yet in Lean: `a`" or "Only one half is formalised (`a`)"."""
        clause = _CLOSED_ASIDE.sub("", self.before).rstrip("([ ").rpartition("(")[2]
        return bool(_FORMAL_WORD.search(clause) and _NOT_THE_CLAIM.search(clause))


def runs(text: str, names: Names) -> Iterator[Run]:
    spellings: list[str] = []
    hints: list[str] = []
    start = end = 0
    for code in _CODE.finditer(text):
        naming = names.read(code[1])
        gap = (text, end, code.start())
        is_joined = _BETWEEN.fullmatch(*gap) or (not spellings and _AFTER_PLACE.fullmatch(*gap))
        if naming is None or not is_joined or "\n\n" in text[end : code.start()]:
            if spellings:
                yield _run(text, Naming(tuple(spellings), tuple(hints)), start, end)
            spellings, hints = [], []
        if naming:
            start = start if spellings or hints else code.start()
            spellings += naming.spellings
            hints += naming.hints
            end = code.end()
    if spellings:
        yield _run(text, Naming(tuple(spellings), tuple(hints)), start, end)


def _run(text: str, naming: Naming, start: int, end: int) -> Run:
    lead = _CODE.sub("code", text[max(start - _REACH, 0) : start])
    *earlier, before = _SENTENCE_END.split(lead)
    # A heading such as "Lean." announces what follows it.
    if earlier and _OPENING.fullmatch(before) and len(earlier[-1].split()) <= 3:
        before = earlier[-1] + ":" if _CUE.search(earlier[-1]) else before
    return Run(naming, start, end, before, text[end : end + _REACH])


def without_words(naming: Naming, names: Names) -> Naming:
    """A plain word in code font that names nothing is a keyword or a variable, not a stale name."""
    kept = (s for s in naming.spellings if is_code_like(s) or names.meanings(s))
    return naming._replace(spellings=tuple(kept))


def reservation_in(text: str) -> str:
    """A note, if words such as `special case` say that a link is not whole."""
    found = _RESERVATION.search(_CODE.sub(" ", text))
    return quoted(found[0]) if found else ""


def quoted(words: str) -> str:
    return f"The project says of it: {' '.join(words[:_REACH].split()).rstrip('.')}."
