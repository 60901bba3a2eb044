"""A table or a list in the paper that sets its claims against Lean names."""

import re
from collections.abc import Iterator
from itertools import pairwise

from audit.links.correspondence import Line, item_pair, settle, table_pairs
from audit.links.latex import REACH, Marker, mark_up
from audit.links.material import Material
from audit.links.readers.macro import NamingMacros
from audit.links.stated import Found
from audit.paper.syntax import Cursor, UnclosedError

_TABLE = re.compile(
    r"\\begin\{((?:long|super|xl?|Nice)?(?:[tT]abular[xy*]?|table(?<=longtable)|tblr|tabu))\}"
)
_CUT = re.compile(
    r"\\\\(?:\s*\[[^\]\n]*\])?|\\tabularnewline|\\(?:begin|end)\b|\\.|[{}&]", re.DOTALL
)
_ITEM = re.compile(r"\\item\b|\\(?:begin|end)\s*\{|\\(?:sub)*section\b")
_SENTENCE = re.compile(r"(?<=[.!?])\s+(?=[A-Z\\])|\n\s*\n")


def read(material: Material) -> Iterator[Found]:
    marker = NamingMacros(material).mark
    end = 0
    while table := _TABLE.search(material.latex, end):
        lines, end = _lines(material, table.end(), marker)
        yield from settle(table_pairs(lines, material), material, is_about_paper=True)
    yield from _lists(material, marker)


def _lines(material: Material, start: int, marker: Marker) -> tuple[list[Line], int]:
    """The rows of the table that begins here, and where it ends."""
    lines: list[Line] = []
    cursor = Cursor(material.latex, start, REACH)
    try:
        while cursor.optional() is not None or cursor.group() is not None:
            if "\n" in material.latex[cursor.position : cursor.position + 1]:
                break
    except UnclosedError:
        return lines, start
    edges, depth = [(cursor.position, cursor.position)], 0
    for cut in _CUT.finditer(material.latex, cursor.position):
        depth += (cut[0] in ("{", "\\begin")) - (cut[0] in ("}", "\\end"))
        ends_row = depth < 0 or (depth == 0 and cut[0].startswith(("\\\\", "\\tabularnewline")))
        if ends_row or (depth == 0 and cut[0] == "&"):
            edges.append(cut.span())
        if ends_row:
            spans = [(before[1], after[0]) for before, after in pairwise(edges)]
            cells = [" ".join(mark_up(material, *span, marker).text.split()) for span in spans]
            if len(cells) > 1:
                lines.append(Line(cells, material.place("table", spans[0][1])))
            edges = [cut.span()]
        if depth < 0:
            return lines, cut.end()
    return lines, len(material.latex)


def _lists(material: Material, marker: Marker) -> Iterator[Found]:
    """Each item, and each sentence such as "Theorem 1 is formalised as `a`"."""
    pairs = []
    bounds = [0, *(match.start() for match in _ITEM.finditer(material.latex)), len(material.latex)]
    for start, end in pairwise(bounds):
        marked = mark_up(material, start, end, marker)
        if not marked.calls:
            continue
        if material.latex.startswith("\\item", start):
            pairs.append(item_pair(marked.text.strip(), material.place("list", start), material))
            continue
        cuts = [0, *(cut.end() for cut in _SENTENCE.finditer(marked.text)), len(marked.text)]
        for first, last in pairwise(cuts):
            sentence, call = marked.text[first:last], marked.call_at(first)
            if call and re.search("Lean|formal", sentence):
                pairs.append(item_pair(sentence, material.place("sentence", call.offset), material))
    return settle(filter(None, pairs), material, is_about_paper=True)
