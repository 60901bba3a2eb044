"""The orders of the inner case: the paper's 25 are not all, and all of them meet its radius."""

from collections.abc import Mapping, Sequence
from itertools import combinations, pairwise, product

from audit.plugins.moser.checks.inner import CYCLE, inner_orders, inner_vectors
from audit.plugins.moser.checks.plane import Vector, add, cross, dot, scale, total
from audit.plugins.moser.checks.sheet import Sheet, check
from audit.plugins.moser.definitions import Constants, Family, Order, orders

PATH = ((-9, 4), (-7, 9), (-5, 1), (0, 0), (0, 13), (10, 0))
"""It starts among the contacts that precede F, and not at the far end of them."""

# The relations of the inner case alone: both anchors lie between the ends of the gap.
_INNER = Family("inner", (), ("F", *reversed(CYCLE[1:]), "T"), (("F", "Z2", "T"), ("F", "Z1", "T")))


@check
def unlisted_order(constants: Constants, sheet: Sheet) -> str:
    return show_unlisted(PATH, constants, sheet)


def show_unlisted(path: Sequence[Vector], constants: Constants, sheet: Sheet) -> str:
    """The path must meet all that the paper's step assumes, and fit none of the 25 orders."""
    sheet.require(_in_convex_position(path), "each vertex is a corner of the hull")
    sheet.require(_is_simple(path), "the path does not cross itself")
    contacts = {name: _contacts(path, v) for name, v in inner_vectors(constants).items()}
    gap, top = contacts["d"], _contacts(path, (0, 1))
    first, last = gap[0], gap[-1]
    sheet.require(
        path[first][0] < path[last][0] and all(first < time < last for time in top),
        "the lowest edge FT is a gap, with F on the left and the top visited between F and T",
    )
    sheet.require(
        all(first < time < last for time in contacts["Z1"] + contacts["Z2"]),
        "both anchors are inner",
    )
    listed = inner_orders()
    sheet.require(
        not any(_can_meet(way, contacts) for order in listed for way in (order, order[::-1])),
        "no listed order fits the path, in either direction and with any choice of contacts",
    )
    visits = (
        " = ".join(name for name in contacts if time in contacts[name]) for time in range(len(path))
    )
    return (
        f"a standard path with inner anchors meets {', '.join(filter(None, visits))}: "
        f"that is none of the {len(listed)} orders, however its ties are broken"
    )


@check
def all_inner_orders(constants: Constants, sheet: Sheet) -> str:
    vectors = inner_vectors(constants)
    found = {
        tuple("d" if name in ("F", "T") else name for name in order) for order in orders(_INNER)
    }
    count = sheet.note("inner deque orders", len(found))
    listed = {order[::-1] for order in inner_orders()}
    sheet.require(listed <= found, "the paper's orders, reversed, are among them")
    suffixes = {tuple(sorted(order[i:])) for order in found for i in range(len(order))}
    sums = [total(vectors[name] for name in suffix) for suffix in suffixes]
    largest = sheet.note("largest squared norm", max(dot(state, state) for state in sums))
    sheet.require(largest < constants.r_hat**2, "all norms < R_hat")
    return f"every suffix of all {count} inner deque orders has norm below {constants.r_hat}"


def _contacts(path: Sequence[Vector], direction: Vector) -> list[int]:
    """When the path is farthest in this direction."""
    reaches = [dot(point, direction) for point in path]
    farthest = max(reaches)
    return [time for time, reach in enumerate(reaches) if reach == farthest]


def _can_meet(order: Order, contacts: Mapping[str, Sequence[int]]) -> bool:
    choices = product(*(contacts[name] for name in order))
    return any(list(times) == sorted(times) for times in choices)


def _is_left(a: Vector, b: Vector, point: Vector) -> bool:
    back = scale(-1, a)
    return cross(add(b, back), add(point, back)) > 0


def _in_convex_position(path: Sequence[Vector]) -> bool:
    """Whether a hull edge leaves each vertex, with every other vertex strictly on its left."""
    return len(set(path)) == len(path) and all(
        any(all(_is_left(a, b, c) for c in path if c not in (a, b)) for b in path if b != a)
        for a in path
    )


def _is_simple(path: Sequence[Vector]) -> bool:
    """For vertices in convex position: two chords cross if one parts the other's ends."""
    chords = combinations(pairwise(path), 2)
    return all(b == c or _is_left(a, b, c) == _is_left(a, b, d) for (a, b), (c, d) in chords)
