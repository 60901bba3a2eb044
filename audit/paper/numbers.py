"""Finds the long figures of a paper, in its text, formulas, tables and listings."""

import re
from collections.abc import Iterator

from audit.paper.expansion.flatten import Flattener
from audit.paper.model import Number
from audit.paper.outline import Outline
from audit.support.source import Source

LONG = 5
"""A figure is long from this many digits on."""

_GROUPED = r"(?<![(\[,])[1-9]\d{0,2}(?:,\d{3})++(?![\d,]*+\))"
_DIGITS = r"\d++(?:(?:\\[,;]|\{,\})\d{3}(?!\d))*+"
_NUMBER = rf"(?:{_GROUPED}|{_DIGITS})(?:\.\d++(?:\\,\d++)*+)?"
_POWER = r"\^\s*+(?:\d|\{\s*+-?\d{1,3}\s*+\})"
_TIMES = r"\s*+(?:\\cdot|\\times|\\[,;!])?\s*+"
_ROOT = rf"\\sqrt\s*+(?:\d|\{{\s*+{_DIGITS}\s*+\}})"
_SCALE = rf"\s*+\\(?:times|cdot)\s*+10{_POWER}"
_TERM = rf"(?:{_NUMBER}(?:{_POWER}|{_SCALE})?(?:{_TIMES}{_ROOT})?|{_ROOT})"
_SUM = rf"\s*+-?\s*+{_TERM}(?:\s*+[-+]\s*+{_TERM})?\s*+"
_ARGUMENT = rf"\s*+(?:\d|\{{{_SUM}\}})"
_SKIPPED = (
    r"\\begin\{(?P<picture>tikzpicture|picture|thebibliography)\}(?s:.*?)(?:\\end\{(?P=picture)\}|\Z)"
    r"|\\(?:[A-Za-z]*(?:ref|cite[a-z]*|label|url|doi|space|length|color|email|graphics)|lean|uses"
    r"|proves|discussion)\*?(?:\[[^\[\]]*+\])*+\{[^{}]*+\}"
    r"|(?i:arxiv|doi|isbn|issn|orcid|grant|abs/)\W{0,4}[\w./-]*\d[\w./-]*+|\w+://\S++"
)
_FIGURE = re.compile(
    rf"(?=[\\\dA-Za-z])(?:{_SKIPPED}"
    rf"|\\[cdts]?frac(?P<top>{_ARGUMENT})(?P<bottom>{_ARGUMENT})(?P<root>{_TIMES}{_ROOT})?"
    rf"|(?P<plain>{_TERM}(?:\s*+/\s*+{_TERM})?)(?!\d|\.\d|pt\b|[cm]m\b|e[mx]\b)"
    r"|\\[A-Za-z]++|[A-Za-z][\w-]*+|[\d.]++)",
    re.ASCII,
)
_HAS_LONG_FIGURE = re.compile(r"\d(?:\D{0,12}\d){4}")
_DOTS = r"(?:\s|\\[lc]?dots|\.\.\.|\\[,;! ])*+"
_RELATION = re.compile(rf"{_DOTS}&?\s*(=|<|>)&?\s*").fullmatch
_OPENS_SIDE = re.compile(r"(?:[=<>$]|\\\[|\\\(|\\[lg]eq?|\\begin\{\w+\*?\})\s*\Z").search
_CLOSES_SIDE = re.compile(rf"{_DOTS}[.,;]?\s*(?:[=<>$]|\\\]|\\\)|\\[lg]eq?\b|\\end|\\qq?uad)").match
_SENTENCE_END = re.compile(r"[.!?]\s+(?=[A-Z])|\n\s*\n")
_CITATION = re.compile(r"\\[A-Za-z]*cite")
_SENTENCE_REACH = 600

_LITERAL = r"\d++(?:\.\d++)?(?:[eE]-?\d{1,3})?"
_CAST = r"(?:\s*+:\s*+[\wℝℚ]++\s*+\))?"
_IN_CODE = re.compile(
    rf"(?<![\w.])(?:(?:Q|Fraction|Rational|mkRat)[( ](?P<top>\d++)[, ]\s*+(?P<bottom>\d++)"
    rf"|(?P<first>{_LITERAL}){_CAST}(?:\s*+/\s*+(?P<second>\d++(?:\s*+\^\s*+\d{{1,3}})?))?)(?![\w.]\w)"
)


def paper_numbers(outline: Outline, flat: Flattener) -> list[Number]:
    in_code = (number for listing in flat.listings for number in code_numbers(listing.source))
    return [*_typeset_numbers(outline), *in_code]


def code_numbers(source: Source) -> Iterator[Number]:
    """The figures in Lean or Python."""
    for match in _IN_CODE.finditer(source.text):
        parts = filter(None, match.group("top", "bottom", "first", "second"))
        text = re.sub(r"[eE]", "*10^", "/".join(parts)).replace(" ", "")
        if _is_long(text):
            yield Number(text, source.file, *source.position(match.start()), in_code=True)


def _typeset_numbers(outline: Outline) -> Iterator[Number]:
    text = outline.text
    abstract = text.find("\\begin{abstract}", 0, outline.body_start)
    previous: tuple[re.Match[str], str] | None = None
    for match in _FIGURE.finditer(text, outline.body_start if abstract < 0 else abstract):
        if not (match["top"] or match["plain"]) or not _HAS_LONG_FIGURE.search(match[0]):
            continue
        if _is_long(spelling := _spelling(match)):
            place = outline.transcript.origin(match.start()).place
            quoted = _is_quoted(text, match.start())
            yield Number(spelling, *place, False, quoted, previous and _relation(*previous, match))
            previous = match, spelling


def _is_long(spelling: str) -> bool:
    return sum(map(str.isdigit, re.sub(r"^0\.0*|\*10\^-?\d+", "", spelling))) >= LONG or bool(
        re.search(rf"\.\d{{{LONG}}}", spelling)
    )


def _spelling(match: re.Match[str]) -> str:
    if plain := match["plain"]:
        # The power of a figure is worked out from it; the figure is its base.
        return _plain(re.sub(rf"^({_NUMBER}){_POWER}$", r"\1", plain))
    top, bottom, root = (_plain(match[part] or "") for part in ("top", "bottom", "root"))
    top, bottom = (f"({side})" if re.search(r"[\d)][-+]", side) else side for side in (top, bottom))
    if root and "sqrt" not in top:
        top = f"{top}*{root.lstrip('*')}"
    return f"{top.removeprefix('-')}/{bottom}"


def _plain(latex: str) -> str:
    text = re.sub(r"\s|\\[,;!]|,", "", latex).replace("{}", "")
    text = re.sub(r"\\sqrt(?:\{(\d+)\}|(\d))", r"sqrt(\1\2)", text)
    text = re.sub(r"[{}]", "", re.sub(r"\\cdot|\\times", "*", text))
    return re.sub(r"(?<=\d)sqrt", "*sqrt", text)


def _relation(left: re.Match[str], spelling: str, right: re.Match[str]) -> tuple[str, str] | None:
    text = left.string
    sign = _RELATION(text, left.end(), right.start())
    is_bare = not re.search(rf"{_POWER}$", left[0] + right[0]) and "-" not in left[0] + right[0]
    stand_alone = _OPENS_SIDE(text, max(left.start() - 40, 0), left.start()) and _CLOSES_SIDE(
        text, right.end()
    )
    return (spelling, sign[1]) if sign and is_bare and stand_alone else None


def _is_quoted(text: str, offset: int) -> bool:
    before = _SENTENCE_END.split(text[max(offset - _SENTENCE_REACH, 0) : offset])[-1]
    after = _SENTENCE_END.split(text[offset : offset + _SENTENCE_REACH])[0]
    return bool(_CITATION.search(before + after))
