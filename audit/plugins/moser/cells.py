"""The exact check of one cell. With `definitions` and `tiling` it is all the trusted mathematics.

A suffix sum is affine in the points `(C, S) / root` of the moving rows, so its squared norm is
convex in them. A bound at the corners of a polygon around each point holds on the whole cell.
"""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cache
from itertools import accumulate
from math import lcm
from typing import NamedTuple

from audit.plugins.moser.certificate import Box, Calibration, Cell
from audit.plugins.moser.definitions import (
    FIXED_ROWS,
    SPLIT_ATOMS,
    Constants,
    Family,
    Order,
    fixed_atoms,
    label_of,
    moving_atoms,
    orders,
)

SCALE = 10**12
"""Squared norms are kept as `floor(SCALE * norm)`. That is below `SCALE` exactly when the norm is
below 1, and likewise for any bound of twelve decimals, so the rounding decides nothing."""

Vector = tuple[int, int]
Atoms = dict[str, Vector]
Arc = tuple[int, int]
"""A slice of the fan written out twice."""


class Worst(NamedTuple):
    """The order that a cell covers least well, and the worst suffix of its best calibration."""

    level: int
    order: Order
    suffix: Order
    calibration: int

    @property
    def bound(self) -> Fraction:
        """Every order has a calibration whose squared suffix norms are all below this."""
        return Fraction(self.level + 1, SCALE)


def margin(cell: Cell, family: Family, constants: Constants) -> Fraction:
    """How far below 1 the cell keeps its squared norms. Any parsed cell has one, even a bad one."""
    try:
        return 1 - worst_case(cell, family, constants).bound if cell.calibrations else Fraction(-1)
    except ZeroDivisionError:  # A box far out of range has no triangle.
        return Fraction(-1)


def constant_faults(constants: Constants) -> Iterator[str]:
    """What the enclosure of the moving rows assumes of the constants."""
    low, high, t_hat = constants.root_low, constants.root_high, constants.t_hat
    if not (0 < low < high and low**2 < constants.radicand < high**2):
        yield f"sqrt({constants.radicand}) is not between {low} and {high}"
    # t* = q / (root + p) is below t_hat if the root exceeds |q / t_hat - p|.
    if not 0 < t_hat < 1 or (constants.q / t_hat - constants.p) ** 2 >= constants.radicand:
        yield f"t_hat = {t_hat} is not between t* and 1"


def data_faults(cell: Cell, family: Family, constants: Constants) -> Iterator[str]:
    """What is wrong with the cell's numbers, before any norm is taken."""
    for name, (low, high) in zip(family.parameters, cell.box, strict=True):
        if low >= high:
            yield f"its range of {name}, [{low}, {high}], is empty or a point"
        elif low < -constants.t_hat or high > constants.t_hat:
            yield f"its range of {name}, [{low}, {high}], leaves [-t_hat, t_hat]"
    if not cell.calibrations:
        yield "it has no calibration, so it covers no order"
    total = constants.target / constants.rho
    for number, (weights, splits) in enumerate(cell.calibrations, 1):
        if min(weights) < 0:
            yield f"calibration {number} has the negative weight {min(weights)}"
        if sum(weights) != total:
            yield (
                f"the weights of calibration {number} sum to R/rho for"
                f" R = {sum(weights) * constants.rho}, not for R = {constants.target}"
            )
        for label, share in splits.items():
            if not 0 <= share <= 1:
                yield f"the split {label} of calibration {number} is {share}, outside [0, 1]"


def corners(low: Fraction, high: Fraction, constants: Constants) -> list[tuple[Fraction, Fraction]]:
    """Six points whose hull holds `(C(t), S(t)) / root` for every `t` in `[low, high]`.

    An arc of the unit circle under a half turn lies in the triangle of its two ends and the point
    where their tangents meet. One formula gives all three. Each is taken at both ends of the
    root's enclosure.
    """
    return [
        ((1 - a * b) / ((1 + a * b) * root), (a + b) / ((1 + a * b) * root))
        for a, b in ((low, low), (low, high), (high, high))
        for root in (constants.root_low, constants.root_high)
    ]


def worst_case(cell: Cell, family: Family, constants: Constants) -> Worst:
    """The maximum over orders of the minimum over calibrations of the largest suffix norm.

    Going down from the largest norm, each one rules its calibration out for the orders that have
    its arc as a suffix. The first order left with no calibration is the worst.
    """
    users = suffix_arcs(family)
    unit, parts = _enclosed_atoms(cell.box, constants)
    norms = [
        (level, number, arc)
        for number, calibration in enumerate(cell.calibrations)
        for arc, level in _arc_levels(calibration, family, unit, parts).items()
    ]
    ruled_out = [0] * len(cell.calibrations)
    for level, number, arc in sorted(norms, reverse=True):
        stranded = users[arc] & ~ruled_out[number]
        ruled_out[number] |= stranded
        for others in ruled_out:
            stranded &= others
            if not stranded:
                break
        else:
            order = orders(family)[stranded.bit_length() - 1]
            return Worst(level, order, order[arc[0] - arc[1] :], number + 1)
    raise ValueError("a cell without a calibration has no worst case")


@cache
def suffix_arcs(family: Family) -> dict[Arc, int]:
    """Each arc that is a proper suffix, with one bit for each order that ends in it."""
    size, everyone = len(family.fan), orders(family)
    place = {label: index for index, label in enumerate(family.fan)}
    digits: dict[Arc, bytearray] = {}
    for index, order in enumerate(reversed(everyone)):
        start = place[order[0]]
        stop = start + size
        for label in order[:-1]:
            if place[label] == start % size:
                start += 1
            else:
                stop -= 1
            if (start, stop) not in digits:
                digits[start, stop] = bytearray(b"0" * len(everyone))
            digits[start, stop][index] = 49
    users: dict[Arc, int] = {}
    for (start, stop), bits in digits.items():
        arc = (start % size, start % size + stop - start)
        users[arc] = users.get(arc, 0) | int(bits, 2)
    return users


def _enclosed_atoms(box: Box, constants: Constants) -> tuple[int, list[list[Atoms]]]:
    """A denominator and, over it, the fixed atoms, then each parameter's atoms at each corner."""
    polygons = [corners(low, high, constants) for low, high in box]
    denominators = (x.denominator for polygon in polygons for point in polygon for x in point)
    unit = lcm(constants.radicand, *denominators)
    fixed = {name: _over(unit, atom) for name, atom in fixed_atoms(constants).items()}
    moving = [[moving_atoms(constants, *_over(unit, p)) for p in polygon] for polygon in polygons]
    return unit, [[fixed], *moving]


def _arc_levels(
    calibration: Calibration, family: Family, unit: int, parts: list[list[Atoms]]
) -> dict[Arc, int]:
    """For each arc, its largest squared norm over every choice of one corner a parameter."""
    whole = lcm(*(share.denominator for share in calibration.splits.values()))
    common = lcm(*(weight.denominator for weight in calibration.weights))
    shares = {label: _times(whole, share) for label, share in calibration.splits.items()}
    rows = [
        list(_placed(row, _times(common, weight), shares, whole))
        for row, weight in zip(family.rows, calibration.weights, strict=True)
    ]
    fixed_masses = [mass for row in rows[: len(FIXED_ROWS)] for mass in row]
    sums = [
        [_running_sums(masses, atoms, family.fan) for atoms in part]
        for masses, part in zip([fixed_masses, *rows[len(FIXED_ROWS) :]], parts, strict=True)
    ]
    square = (unit * common * whole) ** 2
    levels = {}
    for start, stop in suffix_arcs(family):
        points = [(0, 0)]
        for part in sums:
            steps = {(xs[stop] - xs[start], ys[stop] - ys[start]) for xs, ys in part}
            points = [(x + dx, y + dy) for x, y in points for dx, dy in steps]
        levels[start, stop] = SCALE * max([x * x + y * y for x, y in points]) // square
    return levels


def _placed(
    row: Iterable[str], weight: int, shares: Mapping[str, int], whole: int
) -> Iterator[tuple[str, str, int]]:
    """A row's masses, as label, atom and amount."""
    for atom in row:
        if atom in SPLIT_ATOMS:
            first, second = SPLIT_ATOMS[atom]
            yield first, atom, weight * shares[first]
            yield second, atom, weight * (whole - shares[first])
        else:
            yield label_of(atom), atom, weight * whole


def _running_sums(
    masses: Iterable[tuple[str, str, int]], atoms: Atoms, fan: Order
) -> tuple[list[int], list[int]]:
    """Both coordinates summed twice round the fan, so that any arc is one difference."""
    xs, ys = dict.fromkeys(fan, 0), dict.fromkeys(fan, 0)
    for label, atom, amount in masses:
        xs[label] += amount * atoms[atom][0]
        ys[label] += amount * atoms[atom][1]
    return [0, *accumulate([*xs.values()] * 2)], [0, *accumulate([*ys.values()] * 2)]


def _times(multiple: int, number: Fraction) -> int:
    return number.numerator * (multiple // number.denominator)


def _over(unit: int, point: tuple[Fraction, Fraction]) -> Vector:
    return _times(unit, point[0]), _times(unit, point[1])
