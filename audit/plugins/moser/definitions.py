"""The paper's chosen constants, vectors, fans and orders: all that search and replay share."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

Order = tuple[str, ...]
"""The labels of a fan, earliest first."""


@dataclass(frozen=True)
class Constants:
    """What the paper chooses. What it derives from these is in `checks/stated.py`."""

    p: int = 766
    q: int = 197
    # The inner ledger: the weight of its two light sources, and its radius.
    mu: Fraction = Fraction(10973, 125000)
    r_hat: Fraction = Fraction(27131, 25000)
    # The enclosure of sqrt(p^2 + q^2).
    root_low: Fraction = Fraction(790926, 1000)
    root_high: Fraction = Fraction(790927, 1000)
    # The delimiter ledgers: R, the range of a parameter, and the bounds on squared norms.
    target: Fraction = Fraction(96717, 100000)
    t_hat: Fraction = Fraction(197000, 1556926)
    w1: Fraction = Fraction(99999999, 100000000)
    w2: Fraction = Fraction(999938, 1000000)
    # The one-sided exclusion: X, P and a of its dual vectors, and a lower bound on sqrt(2).
    dual_x: Fraction = Fraction(483585, 1000000)
    dual_p: Fraction = Fraction(875291, 1000000)
    dual_a: Fraction = Fraction(9672, 10000)
    sqrt2_low: Fraction = Fraction(7, 5)
    # The endpoint ledger: the ordinate of its dual vector, and its split.
    endpoint_y: Fraction = Fraction(-25413, 100000)
    alpha: Fraction = Fraction(6271, 25000)
    # Round bounds on the area, on the marked-Z value, and on the root in the latter.
    area_high: Fraction = Fraction(64471, 250000)
    marked_high: Fraction = Fraction(128939, 500000)
    marked_root_low: Fraction = Fraction(4317277, 10)
    # The counterexample: when F, Z2, M, Z1 and T are visited.
    ranks: tuple[int, ...] = (1, 0, 2, 3, 4)

    @property
    def radicand(self) -> int:
        return self.p**2 + self.q**2

    @property
    def rho(self) -> Fraction:
        return Fraction(2 * self.p * self.q, self.radicand)

    @property
    def kappa(self) -> Fraction:
        return Fraction(self.p**2 - self.q**2, self.radicand)

    @property
    def chi(self) -> Fraction:
        return Fraction(2 * self.q**2, self.radicand)


PAPER = Constants()

FIXED_ROWS = (("P2", "Z2", "d"), ("Q3", "d", "Z1"), ("E1", "m", "E2"), ("E3", "E4", "m"))
MOVING_ROWS = (("A_R", "B_R", "N_R"), ("A_L", "N_L", "B_L"))
SPLIT_ATOMS = {"d": ("F", "T"), "N_R": ("U", "V"), "N_L": ("W", "X")}
"""An edge's normal is shared between the edge's ends. A split is the share of the first."""


def label_of(atom: str) -> str:
    """Where the mass of an atom that is not split sits."""
    return "M" if atom == "m" else atom


def fixed_atoms(constants: Constants) -> dict[str, tuple[Fraction, Fraction]]:
    rho, kappa, chi = constants.rho, constants.kappa, constants.chi
    return {
        "d": (Fraction(0), Fraction(-1)),
        "m": (Fraction(0), Fraction(1)),
        "P2": (rho, chi),
        "Q3": (-rho, chi),
        "Z1": (rho, kappa),
        "Z2": (-rho, kappa),
        "E1": (rho, -chi),
        "E2": (-rho, -kappa),
        "E3": (-rho, -chi),
        "E4": (rho, -kappa),
    }


def moving_atoms(constants: Constants, x: Any, y: Any) -> dict[str, tuple[Any, Any]]:
    """Both moving rows at `(x, y) = (C, S) / root`. They are linear, over any kind of number."""
    p, q = constants.p, constants.q
    return {
        "A_R": (-2 * q * x, -2 * q * y),
        "B_R": (q * x + p * y, q * y - p * x),
        "N_R": (q * x - p * y, p * x + q * y),
        "A_L": (2 * q * x, -2 * q * y),
        "N_L": (p * y - q * x, p * x + q * y),
        "B_L": (-q * x - p * y, q * y - p * x),
    }


class Family(NamedTuple):
    """One theorem's labels in cyclic order, and the chains that its orders must respect."""

    name: str
    parameters: tuple[str, ...]
    fan: tuple[str, ...]
    chains: tuple[Order, ...]

    @property
    def rows(self) -> tuple[tuple[str, str, str], ...]:
        """The source rows, in the order of a calibration's weights."""
        return FIXED_ROWS + MOVING_ROWS[: len(self.parameters)]

    @property
    def splits(self) -> tuple[str, ...]:
        return tuple(first for first, _ in SPLIT_ATOMS.values() if first in self.fan)

    def bound(self, constants: Constants) -> Fraction:
        """The paper's W1 or W2."""
        return constants.w1 if len(self.parameters) == 1 else constants.w2


def _labels(text: str) -> tuple[str, ...]:
    return tuple(text.split())


ONE_DELIMITER = Family(
    "one-delimiter",
    ("t_R",),
    _labels("F E2 E3 A_R Q3 Z2 M U V Z1 P2 E1 E4 B_R T"),
    (_labels("F M T Z1"), _labels("F Z2 T"), _labels("F U T V")),
)
TWO_DELIMITER = Family(
    "two-delimiter",
    ("t_R", "t_L"),
    _labels("F B_L E2 E3 A_R Q3 Z2 W X M U V Z1 P2 A_L E1 E4 B_R T"),
    (_labels("Z2 F M T Z1"), _labels("F U T V"), _labels("W F X T")),
)
FAMILIES = {family.name: family for family in (ONE_DELIMITER, TWO_DELIMITER)}


@cache
def orders(family: Family) -> tuple[Order, ...]:
    """Every deque order of the fan that respects the chains.

    A deque order starts anywhere and always visits a neighbour of the visited arc, so the labels
    still to visit form a path, and the next one is an end of it.
    """
    earlier: dict[str, set[str]] = {label: set() for label in family.fan}
    for chain in family.chains:
        for place, label in enumerate(chain):
            earlier[label].update(chain[:place])

    @cache
    def finish(path: Order) -> list[Order]:
        if len(path) <= 1:
            return [path]
        return list(visit((path[0], path[1:]), (path[-1], path[:-1])))

    def visit(*choices: tuple[str, Order]) -> Iterator[Order]:
        for label, rest in choices:
            if earlier[label].isdisjoint(rest):
                yield from ((label, *ending) for ending in finish(rest))

    fan = family.fan
    return tuple(visit(*((fan[i], fan[i + 1 :] + fan[:i]) for i in range(len(fan)))))
