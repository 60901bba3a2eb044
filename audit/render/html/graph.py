"""The dependency graph as the shapes that the template draws."""

from collections.abc import Sequence
from typing import NamedTuple

from audit.claims.model import Claim
from audit.render.html.layout import COLUMN_PITCH, NODE_HEIGHT, NODE_WIDTH, Edge, Layout, lay_out

_LONGEST_LABEL = 23
_LONGEST_NUMBER = 12
_SHORT_KINDS = {
    "conjecture": "Conj",
    "corollary": "Cor",
    "definition": "Def",
    "example": "Ex",
    "lemma": "Lem",
    "proposition": "Prop",
    "remark": "Rem",
    "theorem": "Thm",
}
_BEND = (COLUMN_PITCH - NODE_WIDTH) // 2


class Node(NamedTuple):
    claim: Claim
    x: int
    y: int
    label: str
    number: str


class Line(NamedTuple):
    edge: Edge
    path: str


class Drawing(NamedTuple):
    width: int
    height: int
    nodes: Sequence[Node]
    lines: Sequence[Line]
    node_width: int = NODE_WIDTH
    node_height: int = NODE_HEIGHT


def draw(claims: Sequence[Claim]) -> Drawing | None:
    """`None` if the graph is too large to draw."""
    positions = {claim.label: position for position, claim in enumerate(claims)}
    layout = lay_out({positions[c.label]: [positions[used] for used in c.uses] for c in claims})
    if layout is None:
        return None
    nodes = [_node(claim, *layout.places[position]) for position, claim in enumerate(claims)]
    lines = [Line(edge, _path(edge, layout)) for edge in layout.edges]
    return Drawing(layout.width, layout.height, nodes, lines)


def _node(claim: Claim, x: int, middle: int) -> Node:
    kind = _SHORT_KINDS.get(claim.kind, claim.kind[:5].capitalize())
    number = f"{kind} {claim.number or ''}"[:_LONGEST_NUMBER].strip()
    return Node(claim, x, middle - NODE_HEIGHT // 2, _shortened(claim.label), number)


def _shortened(label: str) -> str:
    """The middle goes, since related labels share their start and differ at their end."""
    if len(label) <= _LONGEST_LABEL:
        return label
    return f"{label[:8]}…{label[9 - _LONGEST_LABEL :]}"


def _path(edge: Edge, layout: Layout) -> str:
    x, y = layout.places[edge.used]
    x += NODE_WIDTH
    path = f"M{x} {y}"
    for lane in edge.lanes:
        path += _curve(x, y, x + 2 * _BEND, lane) + f"h{NODE_WIDTH}"
        x, y = x + COLUMN_PITCH, lane
    return path + _curve(x, y, *layout.places[edge.user])


def _curve(x: int, y: int, end_x: int, end_y: int) -> str:
    return f"C{x + _BEND} {y} {end_x - _BEND} {end_y} {end_x} {end_y}"
