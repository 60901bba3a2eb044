"""Peels the largest coverable slab off what is left of the range, each parameter in turn.

A calibration that covers a box covers any box inside it. So with one parameter, growing each
interval as far as it goes gives the fewest intervals, up to the grid and the solver's accuracy.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import count, product
from math import ceil, floor, prod, sqrt

from audit import AuditError
from audit.plugins.moser.certificate import Box, Cell
from audit.plugins.moser.definitions import Constants, Family, orders
from audit.plugins.moser.search.cover import Cover
from audit.plugins.moser.search.solver import Problem

GRIDS = {1: 10**7, 2: 10**3}
"""The denominator of a cut, by number of parameters. Only the intervals are ever narrow."""


def grow_cells(family: Family, constants: Constants) -> Iterator[tuple[Cell, Fraction]]:
    """Each cell, with the share of the range that is covered so far."""
    problem = Problem(family, constants)
    whole = rest = ((-constants.t_hat, constants.t_hat),) * len(family.parameters)
    # The corners are the hardest points, so most targets that are out of reach end here.
    for corner in product(*whole):
        point = tuple((t, t) for t in corner)
        if (order := _cover(problem, point).fill()) is not None:
            raise _blocked(problem, point, order)
    hard_orders: list[int] = []
    for number in count():
        axis = number % len(rest)
        box, cover = _largest_slab(problem, rest, axis, hard_orders)
        cell = Cell(f"{family.name.split('-')[0]}-{number:03}", box, cover.fewest())
        rest = _with_side(rest, axis, box[axis][1], rest[axis][1])
        yield cell, 1 - Fraction(_volume(rest), _volume(whole))
        if not _volume(rest):
            return


def _largest_slab(
    problem: Problem, rest: Box, axis: int, hard_orders: list[int]
) -> tuple[Box, Cover]:
    """Few orders ever limit a cell. Shrink it for those known to, and only then try them all."""
    box = rest
    while True:
        for order in hard_orders:
            box = _shrunk(problem, box, axis, order)
        cover = _cover(problem, box)
        blocker = cover.fill()
        if blocker is None:
            return box, cover
        if blocker in hard_orders:
            hard_orders.remove(blocker)
        hard_orders.insert(0, blocker)


def _shrunk(problem: Problem, box: Box, axis: int, order: int) -> Box:
    """The longest start of the box on which some calibration serves the order, by bisection."""
    (low, high), grid = box[axis], GRIDS[len(box)]

    def cut_at(step: int) -> Box:
        return _with_side(box, axis, low, min(Fraction(step, grid), high))

    def serves(step: int) -> bool:
        cover = _cover(problem, cut_at(step))
        return cover.level(order) < cover.goal

    good, bad = floor(low * grid), ceil(high * grid)
    if serves(bad):
        return box
    while bad - good > 1:
        middle = (good + bad) // 2
        good, bad = (middle, bad) if serves(middle) else (good, middle)
    if Fraction(good, grid) <= low:
        raise _blocked(problem, cut_at(bad), order)
    return cut_at(good)


def _blocked(problem: Problem, box: Box, order: int) -> AuditError:
    family, target = problem.family, problem.constants.target
    place = ", ".join(
        f"{name} = {low}" if low == high else f"{name} in [{low}, {high}]"
        for name, (low, high) in zip(family.parameters, box, strict=True)
    )
    cover = _cover(problem, box)
    reach = float(target) * sqrt(cover.goal / cover.level(order))
    return AuditError(
        f"R = {target} is out of reach for {family.name}: at {place}, the best calibration for the"
        f" order {' '.join(orders(family)[order])} gives only about {reach:.7f}",
        "choose a lower --target",
    )


def _cover(problem: Problem, box: Box) -> Cover:
    return Cover(problem, [(float(low), float(high)) for low, high in box])


def _with_side(box: Box, axis: int, low: Fraction, high: Fraction) -> Box:
    return (*box[:axis], (low, high), *box[axis + 1 :])


def _volume(box: Box) -> Fraction:
    return prod((high - low for low, high in box), start=Fraction(1))
