"""The four-source calibration, and its ledger over the inner orders."""

from collections import Counter
from functools import cache
from itertools import pairwise, product

from audit import Surd
from audit.plugins.moser.checks.plane import (
    Vector,
    cross,
    fold,
    rotate,
    scale,
    sine_and_cosine,
    suffix_squares,
    total,
    turns_once,
)
from audit.plugins.moser.checks.sheet import Sheet, check
from audit.plugins.moser.checks.stated import CROSS_PRODUCTS, FIGURES, NORMS
from audit.plugins.moser.definitions import Constants, Order

_RIGHT = ("P1", "P2", "P3", "P4")
_LEFT = ("Q1", "Q2", "Q3", "Q4")
CYCLE = ("d", *_RIGHT, "Z1", "Z2", *_LEFT)
_ROWS = (("P2", "Z2", "d"), ("Q3", "d", "Z1"), ("P3", "Q1", "P1"), ("Q2", "Q4", "P4"))


def inner_vectors(constants: Constants) -> dict[str, Vector]:
    """The paper's closed forms. Each vector on the left mirrors one on the right."""
    s, c = sine_and_cosine(constants)
    mu = constants.mu
    right = {
        "P1": scale(mu, (c, -s)),
        "P2": scale(2 * c, (s, c)),
        "P3": scale(2 * c * mu, (s * s - c * c, 2 * s * c)),
        "P4": scale(mu, (c * (3 - 4 * c * c), s * (4 * s * s - 3))),
        "Z1": (2 * s * c, s * s - c * c),
    }
    mirrors = zip((*reversed(_LEFT), "Z2"), right.values(), strict=True)
    return {"d": (0, -1), **right, **{name: (-x, y) for name, (x, y) in mirrors}}


def inner_orders() -> list[Order]:
    """A start of the right block and an end of the left block each cross the gap, reversed."""
    return [
        (*_RIGHT[:k][::-1], "d", *_RIGHT[k:], "Z1", "Z2", *_LEFT[:j], "d", *_LEFT[j:][::-1])
        for k, j in product(range(len(_RIGHT) + 1), range(len(_LEFT) + 1))
    ]


@cache
def _states(constants: Constants) -> Counter[Surd]:
    """How often each squared norm of a proper suffix occurs."""
    vectors = inner_vectors(constants)
    sequences = ([vectors[name] for name in order] for order in inner_orders())
    return Counter(square for sequence in sequences for square in suffix_squares(sequence))


@check
def balanced_rows(constants: Constants, sheet: Sheet) -> str:
    s, c = sine_and_cosine(constants)
    vectors = inner_vectors(constants)
    x, y = scale(constants.mu, rotate((s, c), (s, c)))
    for row, source in zip(_ROWS, ((s, c), (-s, c), (x, y), (-x, y)), strict=True):
        atoms, name = [vectors[name] for name in row], f"the row {', '.join(row)}"
        sheet.require(atoms == fold(constants, source), f"{name} is the fold of its source")
        sheet.require(total(atoms) == (0, 0), f"{name} sums to zero")
    sheet.positive("mu", constants.mu)
    sheet.require(
        vectors["Z1"] == (FIGURES["rho"], FIGURES["kappa"]), "Z1 = (rho, kappa) as printed"
    )
    rows = sheet.note("rows", len(_ROWS))
    return f"each of the {rows} rows is the fold of its source and sums to zero"


@check
def cross_products(constants: Constants, sheet: Sheet) -> str:
    vectors = inner_vectors(constants)
    for (u, v), stated in zip(pairwise([*CYCLE, "d"]), CROSS_PRODUCTS, strict=True):
        name = f"{u} x {v}"
        sheet.positive(name, sheet.compare(name, cross(vectors[u], vectors[v]), stated))
    sheet.require(turns_once([vectors[name] for name in CYCLE]), "the fan goes round once")
    return f"the {len(CYCLE)} cross products are as printed and positive; the fan goes round once"


@check
def norm_table(constants: Constants, sheet: Sheet) -> str:
    states = _states(constants)
    distinct = sheet.figure("distinct norms", len(states))
    sheet.figure("states", states.total())
    for number, (stated, multiplicity) in enumerate(NORMS, 1):
        derived = next((square for square in states if square == stated), None)
        sheet.require(derived is not None, f"norm {number} of the table occurs")
        if derived is not None:
            sheet.note(f"norm {number}", derived)
            sheet.compare(f"multiplicity {number}", states[derived], multiplicity)
    return (
        f"the {distinct} squared norms and their multiplicities, from the vectors, are as printed"
    )


@check
def ledger(constants: Constants, sheet: Sheet) -> str:
    states, radius = _states(constants), sheet.figure("R_hat", constants.r_hat)
    count = sheet.figure("inner orders", len(set(inner_orders())))
    sheet.figure("states", states.total())
    sheet.figure("distinct norms", len(states))
    sheet.require(min(states) > 0, "no proper suffix is zero")
    sheet.require(sheet.note("largest squared norm", max(states)) < radius**2, "all norms < R_hat")
    # The paper's own route to that: put the upper root in place of the radical.
    high = sheet.note("upper root", constants.root_high)
    sheet.margin("upper root margin", high**2 - constants.radicand)
    sheet.require(all(square.coefficient >= 0 for square in states), "each radical has a >= 0")
    largest = max(square.rational + square.coefficient * high for square in states)
    sheet.margin("smallest margin", radius**2 - largest)
    return f"all {states.total()} suffix states of the {count} orders have norm below {radius}"
