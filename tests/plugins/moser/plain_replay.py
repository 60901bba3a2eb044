"""A second opinion: the certificate format read word for word, in plain `Fraction` arithmetic.

It shares no code with the product. Run as a script, it is the peer of the replay benchmark.
"""

import json
import sys
from fractions import Fraction
from functools import cache
from itertools import pairwise, product
from pathlib import Path

P, Q, S = 766, 197, 625565
RHO, KAPPA, CHI = Fraction(2 * P * Q, S), Fraction(P * P - Q * Q, S), Fraction(2 * Q * Q, S)
T_HAT, TARGET = Fraction(197000, 1556926), Fraction(96717, 100000)
ROOTS = (Fraction(790926, 1000), Fraction(790927, 1000))
FAMILIES = {
    "one-delimiter": (
        "F E2 E3 A_R Q3 Z2 M U V Z1 P2 E1 E4 B_R T",
        ("F M T Z1", "F Z2 T", "F U T V"),
    ),
    "two-delimiter": (
        "F B_L E2 E3 A_R Q3 Z2 W X M U V Z1 P2 A_L E1 E4 B_R T",
        ("Z2 F M T Z1", "F U T V", "W F X T"),
    ),
}


def orders(fan, chains):
    pairs = [pair for chain in chains for pair in pairwise(chain.split())]

    def grow(order, left, right):
        if any(late == order[-1] and early not in order for early, late in pairs):
            return
        if len(order) == len(fan):
            yield order
            return
        yield from grow((*order, fan[(left - 1) % len(fan)]), left - 1, right)
        yield from grow((*order, fan[(right + 1) % len(fan)]), left, right + 1)

    return {order for start, label in enumerate(fan) for order in grow((label,), start, start)}


def corners(low, high):
    ends = ((low, low), (low, high), (high, high))
    return [
        ((1 - a * b) / (1 + a * b) / r, (a + b) / (1 + a * b) / r) for a, b in ends for r in ROOTS
    ]


def masses(calibration, right, left=(0, 0)):
    w = [*map(Fraction, calibration["weights"]), 0]
    f, u, x = (Fraction(calibration["splits"].get(label, 0)) for label in "FUW")
    (a, b), (c, d) = right, left
    n_r, n_l = (Q * a - P * b, P * a + Q * b), (P * d - Q * c, P * c + Q * d)
    table = {
        "F": (f * (w[0] + w[1]), (0, -1)),
        "T": ((1 - f) * (w[0] + w[1]), (0, -1)),
        "M": (w[2] + w[3], (0, 1)),
        "P2": (w[0], (RHO, CHI)),
        "Z2": (w[0], (-RHO, KAPPA)),
        "Q3": (w[1], (-RHO, CHI)),
        "Z1": (w[1], (RHO, KAPPA)),
        "E1": (w[2], (RHO, -CHI)),
        "E2": (w[2], (-RHO, -KAPPA)),
        "E3": (w[3], (-RHO, -CHI)),
        "E4": (w[3], (RHO, -KAPPA)),
        "A_R": (w[4], (-2 * Q * a, -2 * Q * b)),
        "B_R": (w[4], (Q * a + P * b, Q * b - P * a)),
        "U": (u * w[4], n_r),
        "V": ((1 - u) * w[4], n_r),
        "A_L": (w[5], (2 * Q * c, -2 * Q * d)),
        "B_L": (w[5], (-Q * c - P * d, Q * d - P * c)),
        "W": (x * w[5], n_l),
        "X": ((1 - x) * w[5], n_l),
    }
    return {label: (amount * v[0], amount * v[1]) for label, (amount, v) in table.items()}


def worst_norm(cell, suffix_sets):
    """The largest over the orders, of the smallest over the calibrations, of the largest norm."""
    points = list(product(*(corners(*map(Fraction, side)) for side in cell["box"])))
    tables = [[masses(c, *point) for point in points] for c in cell["calibrations"]]

    @cache
    def norm(number, suffix):
        return max(
            sum(table[label][0] for label in suffix) ** 2
            + sum(table[label][1] for label in suffix) ** 2
            for table in tables[number]
        )

    return max(
        min(max(norm(number, suffix) for suffix in suffixes) for number in range(len(tables)))
        for suffixes in suffix_sets
    )


def is_valid(calibration):
    weights = list(map(Fraction, calibration["weights"]))
    splits_fit = all(0 <= Fraction(share) <= 1 for share in calibration["splits"].values())
    return min(weights) >= 0 and sum(weights) == TARGET / RHO and splits_fit


def tiles(boxes):
    cuts = [
        sorted({-T_HAT, T_HAT, *(end for box in boxes for end in box[axis])})
        for axis in range(len(boxes[0]))
    ]
    middles = product(*([(a + b) / 2 for a, b in pairwise(ends)] for ends in cuts))
    return all(ends[0] == -T_HAT and ends[-1] == T_HAT for ends in cuts) and all(
        sum(all(a < t < b for t, (a, b) in zip(point, box, strict=True)) for box in boxes) == 1
        for point in middles
    )


def replay(document):
    """The worst squared norm, or None if a calibration or the tiling is wrong."""
    fan, chains = FAMILIES[document["family"]]
    everyone = orders(fan.split(), chains)
    suffix_sets = [[frozenset(order[i:]) for i in range(1, len(order))] for order in everyone]
    cells = document["cells"]
    boxes = [[tuple(map(Fraction, side)) for side in cell["box"]] for cell in cells]
    if not tiles(boxes) or not all(is_valid(c) for cell in cells for c in cell["calibrations"]):
        return None
    return max(worst_norm(cell, suffix_sets) for cell in cells)


if __name__ == "__main__":
    norms = [replay(json.loads(Path(name).read_text())) for name in sys.argv[1:]]
    sys.exit(0 if all(norm is not None and norm < 1 for norm in norms) else 3)
