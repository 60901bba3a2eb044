"""The triangle, the radical enclosures, and the figures that lead to the area."""

from fractions import Fraction
from itertools import accumulate
from math import ceil, floor

from audit import Enclosure, Surd
from audit.plugins.moser.checks.plane import fold, sine_and_cosine, total
from audit.plugins.moser.checks.sheet import Sheet, check
from audit.plugins.moser.checks.stated import FIGURES
from audit.plugins.moser.definitions import Constants

_SERIES_TERMS = 30
_ANGLE_DENOMINATOR = 10**24


def support_mass(constants: Constants) -> Fraction:
    """B*: two sources of weight 1 and two of weight mu, each worth rho."""
    return constants.rho * (2 + 2 * constants.mu)


def threshold_length(constants: Constants) -> Fraction:
    return support_mass(constants) / constants.r_hat


@check
def triangle(constants: Constants, sheet: Sheet) -> str:
    s, c = sine_and_cosine(constants)
    sheet.require(sheet.note("p", constants.p) > sheet.note("q", constants.q) > 0, "p > q > 0")
    sheet.figure("S", constants.radicand)
    sheet.require(sheet.note("s", s) * s + sheet.note("c", c) * c == 1, "s^2 + c^2 = 1")
    sheet.require(total(fold(constants, (1, 0))) == (0, 0), "the three normals balance")
    sheet.figure("area(T)", s * c)
    rho, kappa = sheet.figure("rho", 2 * s * c), sheet.figure("kappa", s * s - c * c)
    cot_apex, cot_base = sheet.figure("A", kappa / rho), sheet.figure("b", c / s)
    sheet.require(rho * rho + kappa * kappa == 1, "rho^2 + kappa^2 = 1")
    sheet.require(cot_apex + cot_base == 1 / rho, "A + b = 1/rho")
    sheet.require(cot_apex > cot_base > 0 and kappa > 0, "A > b > 0 and kappa > 0")
    sheet.require(rho > Fraction(5, 12), "rho > 5/12")
    sheet.decimal("beta in degrees", _base_angle(constants))
    return "the area, rho, kappa, A, b and beta are as printed, and their identities hold"


def _base_angle(constants: Constants) -> Enclosure:
    """90 - atan(q/p) in degrees, with pi/4 = 4 atan(1/5) - atan(1/239), rounded outwards."""
    fifth, small, eta = map(
        _arctangent, (Fraction(1, 5), Fraction(1, 239), Fraction(constants.q, constants.p))
    )
    low = 90 - 45 * eta.high / (4 * fifth.low - small.high)
    high = 90 - 45 * eta.low / (4 * fifth.high - small.low)
    return Enclosure(
        Fraction(floor(low * _ANGLE_DENOMINATOR), _ANGLE_DENOMINATOR),
        Fraction(ceil(high * _ANGLE_DENOMINATOR), _ANGLE_DENOMINATOR),
    )


def _arctangent(x: Fraction) -> Enclosure:
    """For x > 0, successive partial sums of the series lie on opposite sides of the value."""
    terms = ((-1) ** k * x ** (2 * k + 1) / (2 * k + 1) for k in range(_SERIES_TERMS))
    return Enclosure(*sorted(list(accumulate(terms))[-2:]))


@check
def enclosures(constants: Constants, sheet: Sheet) -> str:
    radicand, root = constants.radicand, Surd.sqrt(constants.radicand)
    low = sheet.note("lower root", constants.root_low)
    high = sheet.note("upper root", constants.root_high)
    sheet.require(low < sheet.note("sqrt(S)", root) < high, f"{low} < sqrt({radicand}) < {high}")
    sheet.margin("lower root margin", radicand - low**2)
    sheet.margin("upper root margin", high**2 - radicand)
    s, c = sine_and_cosine(constants)
    t = sheet.note("t*", constants.q / (root + constants.p))
    sheet.require((1 - t * t, 2 * t) == (s * (1 + t * t), c * (1 + t * t)), "t* = tan(eta/2)")
    sheet.require(0 < t < sheet.figure("t_hat", constants.t_hat), "0 < t* < t_hat")
    return f"{low} < sqrt({radicand}) < {high} with the printed margins, and t* < t_hat"


@check
def mass(constants: Constants, sheet: Sheet) -> str:
    sheet.positive("mu", constants.mu)
    return f"B* = 4sc(1 + mu) = {sheet.figure('B*', support_mass(constants))}"


@check
def threshold(constants: Constants, sheet: Sheet) -> str:
    sheet.figure("B*", support_mass(constants))
    sheet.figure("R_hat", constants.r_hat)
    length = sheet.figure("D", threshold_length(constants))
    sheet.decimal("D", length)
    sheet.require(length < 1, "D < 1")
    return f"D = B*/R_hat = {length} < 1"


@check
def area(constants: Constants, sheet: Sheet) -> str:
    quotient = sheet.figure("area(T)", constants.rho / 2) / threshold_length(constants) ** 2
    sheet.decimal("area(T)/D^2", sheet.figure("area(T)/D^2", quotient))
    sheet.margin("area margin", sheet.note("bound on the area", constants.area_high) - quotient)
    return f"area(T)/D^2 = {quotient} < {constants.area_high}"


@check
def marked_z(constants: Constants, sheet: Sheet) -> str:
    t = sheet.compare("t", constants.rho / 2, FIGURES["area(T)"])
    square = sheet.figure("1 - 9t^2", 1 - 9 * t * t)
    radicand = sheet.note("marked radicand", int(square * constants.radicand**2))

    def value(root: Surd) -> Surd:
        return (5 - 4 * root / constants.radicand) / (36 * t)

    exact = sheet.figure("Q_Z", value(sheet.note("marked root", Surd.sqrt(radicand))))
    sheet.decimal("Q_Z", exact)
    low = sheet.note("lower marked root", constants.marked_root_low)
    sheet.margin("marked root margin", radicand - low**2)
    bound = sheet.figure("bound on Q_Z", constants.marked_high)
    sheet.require(exact < value(Surd(low, 0, 0)) < bound, f"Q_Z < {bound}, by the lower root")
    return f"Q_Z = {exact} < {bound}"
