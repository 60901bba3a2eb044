"""A layered drawing of the dependency graph, with what is used left of what uses it.

The steps are Sugiyama's: break cycles, assign columns, order each column, place it.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from math import sqrt
from typing import NamedTuple

NODE_WIDTH = 164
NODE_HEIGHT = 38
COLUMN_PITCH = 212
NODE_PITCH = 46
LANE_PITCH = 8
MARGIN = 16
MAX_NODES = 5_000
MAX_WAYPOINTS = 100_000
_SWEEPS = 6

Uses = Mapping[int, Sequence[int]]
Slot = tuple[int, int]
"""A node and a column: the node's own box, or the lane that its long edges share there."""


class Edge(NamedTuple):
    used: int
    user: int
    lanes: tuple[int, ...]
    """Its height in each column that it passes through."""
    closes_cycle: bool = False


class Layout(NamedTuple):
    width: int
    height: int
    places: Mapping[int, tuple[int, int]]
    """The middle of each node's left side."""
    edges: Sequence[Edge]


def lay_out(uses: Uses) -> Layout | None:
    """The drawing, or `None` if the graph is too large to draw."""
    if len(uses) > MAX_NODES:
        return None
    order = _dependencies_first(uses)
    direct, closing = _reduce(uses, order)
    columns = _assign_columns(direct, order)
    if sum(columns[n] - columns[used] for n in order for used in direct[n]) > MAX_WAYPOINTS:
        return None
    whole = _pack([_draw(part, direct, columns) for part in _connected_parts(direct, order)])
    return whole._replace(edges=[*whole.edges, *closing])


def _dependencies_first(uses: Uses) -> list[int]:
    """Depth-first post-order: only an edge that closes a cycle points forwards in it."""
    order: list[int] = []
    seen: set[int] = set()
    stack: list[tuple[int | None, Iterator[int]]] = [(None, iter(uses))]
    while stack:
        node, remaining = stack[-1]
        used = next((other for other in remaining if other not in seen), None)
        if used is not None:
            seen.add(used)
            stack.append((used, iter(uses[used])))
            continue
        stack.pop()
        if node is not None:
            order.append(node)
    return order


def _reduce(uses: Uses, order: Sequence[int]) -> tuple[Uses, list[Edge]]:
    """The edges that no longer path implies, and apart from them those that close a cycle."""
    rank = {node: index for index, node in enumerate(order)}
    reach: dict[int, int] = {}
    direct: dict[int, list[int]] = {node: [] for node in order}
    closing = []
    for node in order:
        reached = 1 << rank[node]
        for used in sorted(set(uses[node]), key=rank.__getitem__, reverse=True):
            if rank[used] > rank[node]:
                closing.append(Edge(used, node, (), closes_cycle=True))
            elif not reached >> rank[used] & 1:
                direct[node].append(used)
                reached |= reach[used]
        reach[node] = reached
    return direct, closing


def _users(uses: Uses) -> Uses:
    users: dict[int, list[int]] = {node: [] for node in uses}
    for node, all_used in uses.items():
        for used in all_used:
            users[used].append(node)
    return users


def _assign_columns(uses: Uses, order: Sequence[int]) -> dict[int, int]:
    columns: dict[int, int] = {}
    for node in order:
        columns[node] = 1 + max((columns[used] for used in uses[node]), default=-1)
    users = _users(uses)
    for node in reversed(order):
        # Moving up to its nearest user shortens at least as many edges as it stretches.
        if users[node] and len(users[node]) >= len(uses[node]):
            columns[node] = min(columns[user] for user in users[node]) - 1
    return columns


def _connected_parts(uses: Uses, order: Sequence[int]) -> list[list[int]]:
    users = _users(uses)
    seen: set[int] = set()
    parts = []
    for start in order:
        if start in seen:
            continue
        seen.add(start)
        part = [start]
        for node in part:
            fresh = [other for other in (*uses[node], *users[node]) if other not in seen]
            seen.update(fresh)
            part.extend(fresh)
        parts.append(sorted(part))
    return parts


def _draw(part: Sequence[int], uses: Uses, columns: Mapping[int, int]) -> Layout:
    """One connected part, with its top left corner at the origin."""
    routes = [
        [*((used, column) for column in range(columns[used], columns[node])), (node, columns[node])]
        for node in part
        for used in uses[node]
    ]
    pitches = {slot: LANE_PITCH for route in routes for slot in route}
    pitches |= {(node, columns[node]): NODE_PITCH for node in part}
    heights = _arrange(pitches, list(dict.fromkeys(p for route in routes for p in pairwise(route))))
    top = min(heights[slot] - pitch / 2 for slot, pitch in pitches.items())
    y = {slot: round(height - top) for slot, height in heights.items()}
    first = min(columns[node] for node in part)
    places = {n: ((columns[n] - first) * COLUMN_PITCH, y[n, columns[n]]) for n in part}
    return Layout(
        width=max(x for x, _ in places.values()) + COLUMN_PITCH,
        height=max(y[slot] + pitch // 2 for slot, pitch in pitches.items()),
        places=places,
        edges=[Edge(r[0][0], r[-1][0], tuple(y[slot] for slot in r[1:-1])) for r in routes],
    )


def _arrange(pitches: Mapping[Slot, int], links: Sequence[tuple[Slot, Slot]]) -> dict[Slot, float]:
    """Sweep both ways, moving each slot to the mean height of its neighbours on one side."""
    left: dict[Slot, list[Slot]] = defaultdict(list)
    right: dict[Slot, list[Slot]] = defaultdict(list)
    for start, end in links:
        right[start].append(end)
        left[end].append(start)
    stacks: dict[int, list[Slot]] = defaultdict(list)
    for slot in sorted(pitches):
        stacks[slot[1]].append(slot)
    heights = {slot: float(slot[0]) for slot in pitches}

    def sweep(neighbours: Mapping[Slot, list[Slot]], backwards: bool) -> None:
        for column in sorted(stacks, reverse=backwards):
            stack = stacks[column]
            wanted = {slot: _mean(heights, neighbours.get(slot) or [slot]) for slot in stack}
            stack.sort(key=wanted.__getitem__)
            placed = _spread([wanted[slot] for slot in stack], [pitches[slot] for slot in stack])
            heights.update(zip(stack, placed, strict=True))

    for _ in range(_SWEEPS):
        sweep(left, backwards=False)
        sweep(right, backwards=True)
    sweep({slot: left[slot] + right[slot] for slot in pitches}, backwards=False)
    return heights


def _mean(heights: Mapping[Slot, float], slots: Sequence[Slot]) -> float:
    return sum(heights[slot] for slot in slots) / len(slots)


def _spread(wanted: Sequence[float], pitches: Sequence[int]) -> list[float]:
    """The heights nearest to those wanted that do not overlap, by pooling adjacent violators."""
    offsets = [end - pitch / 2 for end, pitch in zip(accumulate(pitches), pitches, strict=True)]
    blocks: list[tuple[float, int]] = []
    for height, offset in zip(wanted, offsets, strict=True):
        total, count = height - offset, 1
        while blocks and blocks[-1][0] / blocks[-1][1] > total / count:
            above_total, above_count = blocks.pop()
            total, count = total + above_total, count + above_count
        blocks.append((total, count))
    shifts = [total / count for total, count in blocks for _ in range(count)]
    return [shift + offset for shift, offset in zip(shifts, offsets, strict=True)]


def _pack(parts: Sequence[Layout]) -> Layout:
    """Set the parts in rows, tallest first, to fill a page that is wider than it is high."""
    area = sum(part.width * part.height for part in parts)
    page_width = max([sqrt(2 * area), *(part.width for part in parts)])
    places: dict[int, tuple[int, int]] = {}
    edges: list[Edge] = []
    left = top = bottom = width = 0
    for part in sorted(parts, key=lambda part: (-part.height, -part.width)):
        if left + part.width > page_width:
            left, top = 0, bottom + LANE_PITCH
        across, down = left + MARGIN, top + MARGIN
        places |= {node: (x + across, y + down) for node, (x, y) in part.places.items()}
        edges += [edge._replace(lanes=tuple(y + down for y in edge.lanes)) for edge in part.edges]
        left += part.width
        width, bottom = max(width, left), max(bottom, top + part.height)
    gap = COLUMN_PITCH - NODE_WIDTH
    return Layout(max(width - gap, 0) + 2 * MARGIN, bottom + 2 * MARGIN, places, edges)
