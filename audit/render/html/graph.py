"""The dependency graphs as the shapes that the template draws."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from audit.claims.graph import Graph, reachable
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
    mark: str
    """The class that sets it off from an ordinary line, if any."""


class Drawing(NamedTuple):
    width: int
    height: int
    nodes: Sequence[Node]
    lines: Sequence[Line]
    node_width: int = NODE_WIDTH
    node_height: int = NODE_HEIGHT


def draw_written(claims: Sequence[Claim]) -> Drawing | None:
    """The paper's graph. `None` if it is too large to draw."""
    uses = {claim.label: claim.uses for claim in claims}
    return _draw(claims, uses, lambda user, used: "bypassed" * (used.label in user.bypasses))


def draw_formal(claims: Sequence[Claim]) -> Drawing | None:
    """The graph of the Lean proofs. `None` also if none of them uses a linked claim."""
    uses = {claim.label: claim.lean_uses for claim in claims if claim.lean_uses is not None}
    if not any(uses.values()):
        return None
    drawn = {*uses, *(used for labels in uses.values() for used in labels)}
    written = {claim.label: claim.uses for claim in claims}
    # The lines of one claim mostly come together.
    beneath = lru_cache(maxsize=1)(lambda label: reachable(written, [label]))

    def mark(user: Claim, used: Claim) -> str:
        return "" if used.label in user.uses or used.label in beneath(user.label) else "unwritten"

    return _draw([claim for claim in claims if claim.label in drawn], uses, mark)


def _draw(
    claims: Sequence[Claim], uses: Graph, mark: Callable[[Claim, Claim], str]
) -> Drawing | None:
    positions = {claim.label: position for position, claim in enumerate(claims)}
    layout = lay_out(
        {at: [positions[used] for used in uses.get(label, ())] for label, at in positions.items()}
    )
    if layout is None:
        return None

    def line(edge: Edge) -> Line:
        name = "cycle" if edge.closes_cycle else mark(claims[edge.user], claims[edge.used])
        return Line(edge, _path(edge, layout), name)

    nodes = [_node(claim, *layout.places[position]) for position, claim in enumerate(claims)]
    return Drawing(layout.width, layout.height, nodes, [*map(line, layout.edges)])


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
