"""The dual vectors and margins that exclude the five orders of `prop:one-sided`."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from audit.plugins.moser.checks.plane import Number, Vector, add, dot, scale
from audit.plugins.moser.checks.scalars import threshold_length
from audit.plugins.moser.checks.sheet import Sheet, check
from audit.plugins.moser.definitions import Constants


class Shape(NamedTuple):
    """The free coordinates of the five points."""

    x_f: int
    x_t: int
    x_m: int
    h: int
    y_b: int
    y_d: int


# Two affine functions that agree at the origin and on a basis agree everywhere.
_SHAPES = [Shape(*(int(i == k) for i in range(6))) for k in range(7)]


@check
def one_sided(constants: Constants, sheet: Sheet) -> str:
    length = sheet.figure("D", threshold_length(constants))
    _first_two_orders(constants, sheet, length)
    _third_order(constants, sheet, length)
    _last_two_orders(constants, sheet, length)
    return "the dual vectors lie in the unit disc and expand as printed; all five orders exceed D"


def _first_two_orders(constants: Constants, sheet: Sheet, length: Fraction) -> None:
    b = Fraction(constants.q, constants.p)
    x, p = sheet.note("X", constants.dual_x), sheet.note("P", constants.dual_p)
    q = sheet.figure("Q", 2 * x / constants.rho - 2 * p)

    def bound(shape: Shape) -> Fraction:
        return 2 * x + x * (shape.x_t - shape.x_f) + 2 * (p - b * x) * (shape.h - shape.y_b)

    for order, second in (("F M D0 T B", (x, 2 * b * x - p)), ("F D0 M T B", (-x, p - 2 * b * x))):
        _expand(constants, sheet, order, [(x, p), second, (-x, -p), (-2 * x, q)], bound)
    sheet.positive("1 - |q0|^2", 1 - x**2 - p**2)
    sheet.positive("1 - |q1|^2", 1 - x**2 - (2 * b * x - p) ** 2)
    sheet.positive("1 - |q3|^2", 1 - (2 * x) ** 2 - q**2)
    sheet.positive("P - bX", p - b * x)
    sheet.margin("2X - D", 2 * x - length)


def _third_order(constants: Constants, sheet: Sheet, length: Fraction) -> None:
    a, b = sheet.note("a", constants.dual_a), Fraction(constants.q, constants.p)
    slope = a * (b - constants.kappa / constants.rho)

    def bound(shape: Shape) -> Fraction:
        return a + a * (shape.x_t - shape.x_f) + 2 * shape.h + slope * shape.y_b

    _expand(constants, sheet, "D0 F M T B", [(-a, -b * a), (0, 1), (0, -1), (-a, b * a)], bound)
    sheet.require(slope < 0, "a(b - A) < 0")
    sheet.positive("1 - a^2(1 + b^2)", 1 - a**2 * (1 + b**2))
    sheet.positive("2 + a(b - A)", 2 + slope)
    sheet.margin("a - D", a - length)


def _last_two_orders(constants: Constants, sheet: Sheet, length: Fraction) -> None:
    sheet.require(constants.sqrt2_low**2 < 2, f"{constants.sqrt2_low} < sqrt(2)")
    height = sheet.figure("height factor", 1 / (1 + constants.sqrt2_low))
    sheet.require(length < 1 and height < constants.rho, f"h < {height} < rho")
    coefficient = height * (1 / constants.rho - 2)
    sheet.margin("tail coefficient", coefficient)
    sheet.margin("tail margin", 1 - coefficient * length - length)


def _expand(
    constants: Constants,
    sheet: Sheet,
    order: str,
    duals: Sequence[Vector],
    bound: Callable[[Shape], Fraction],
) -> None:
    """The chords of the order, paired with the duals, must sum to the bound for every shape."""

    def chord_sum(shape: Shape) -> Number:
        points: dict[str, Vector] = {
            "F": (shape.x_f, 0),
            "T": (shape.x_t, 0),
            "M": (shape.x_m, shape.h),
            "B": (constants.kappa / constants.rho * shape.y_b, shape.y_b),
            "D0": (1 - Fraction(constants.q, constants.p) * shape.y_d, shape.y_d),
        }
        chords = (add(points[v], scale(-1, points[u])) for u, v in pairwise(order.split()))
        return sum(dot(dual, chord) for dual, chord in zip(duals, chords, strict=True))

    sheet.require(all(dot(dual, dual) <= 1 for dual in duals), f"the duals of {order} are short")
    expands = all(chord_sum(shape) == bound(shape) for shape in _SHAPES)
    sheet.require(expands, f"the order {order} expands as printed")
