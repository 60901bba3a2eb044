"""Whether boxes tile a box, in any dimension and any arrangement, in one pass.

The indicator of a half-open box is a signed sum of the indicators of the orthants at its corners,
and those are linearly independent. So the boxes cover each point of the half-open whole exactly
once if and only if all the signs cancel against the whole's. Closed boxes then cover its closure.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import product
from math import prod
from typing import NamedTuple

from audit.plugins.moser.certificate import Box


class Defect(NamedTuple):
    """A box all of whose interior is covered `excess` times too often: negative for a gap."""

    box: Box
    excess: int


class Tiling:
    """Takes boxes of positive size inside the whole. It keeps only the corners not yet matched."""

    def __init__(self, whole: Box) -> None:
        # Keyed by text, whose hash a stranger cannot make collide, as they can a fraction's.
        self._signs: dict[tuple[str, ...], int] = {}
        self._count(whole, -1)

    def add(self, box: Box) -> None:
        self._count(box, 1)

    def _count(self, box: Box, times: int) -> None:
        for corner in product(*(((str(low), 1), (str(high), -1)) for low, high in box)):
            point, signs = zip(*corner, strict=True)
            if total := self._signs.pop(point, 0) + times * prod(signs):
                self._signs[point] = total

    def defect(self) -> Defect | None:
        """The first gap or overlap: no other orthant reaches just past the least corner left."""
        left = [(tuple(map(Fraction, point)), sign) for point, sign in self._signs.items()]
        if not left:
            return None
        least, excess = min(left)
        ends = (_next(low, [point[axis] for point, _ in left]) for axis, low in enumerate(least))
        return Defect(tuple(zip(least, ends, strict=True)), excess)


def _next(low: Fraction, coordinates: Sequence[Fraction]) -> Fraction:
    return min(coordinate for coordinate in coordinates if coordinate > low)
