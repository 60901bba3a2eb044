"""A table or a list in the paper that sets its claims against Lean names."""

import re
from collections.abc import Iterator
from itertools import pairwise

from audit.links.correspondence import Line, item_pair, settle, table_pairs
from audit.links.latex import Marker, mark_up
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
    for table in _TABLE.finditer(material.latex):
        pairs = table_pairs(list(_lines(material, table.end(), marker)), material)
        yield from settle(pairs, material, is_about_paper=True)
    yield from _lists(material, marker)


def _lines(material: Material, start: int, marker: Marker) -> Iterator[Line]:
    cursor = Cursor(material.latex, start)
    try:
        while cursor.optional() is not None or cursor.group() is not None:
            if "\n" in material.latex[cursor.position : cursor.position + 1]:
                break
    except UnclosedError:
        return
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
                yield Line(cells, material.place("table", spans[0][1]))
            edges = [cut.span()]
        if depth < 0:
            return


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
        for sentence in _SENTENCE.split(marked.text):
            call = marked.call_at(marked.text.find(sentence))
            if call and re.search("Lean|formal", sentence):
                pairs.append(item_pair(sentence, material.place("sentence", call.offset), material))
    return settle(filter(None, pairs), material, is_about_paper=True)
