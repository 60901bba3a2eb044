"""Exact plane vectors over the triangle's field."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise

from audit import Surd
from audit.plugins.moser.definitions import Constants

Number = int | Fraction | Surd
Vector = tuple[Number, Number]
_ZERO = Surd(0, 0, 0)


def sine_and_cosine(constants: Constants) -> tuple[Surd, Surd]:
    """The paper's s and c, of the base angle beta."""
    root = Surd.sqrt(constants.radicand)
    return constants.p / root, constants.q / root


def add(u: Vector, v: Vector) -> Vector:
    return u[0] + v[0], u[1] + v[1]


def total(vectors: Iterable[Vector]) -> Vector:
    result: Vector = (0, 0)
    for vector in vectors:
        result = add(result, vector)
    return result


def scale(factor: Number, v: Vector) -> Vector:
    return factor * v[0], factor * v[1]


def dot(u: Vector, v: Vector) -> Surd:
    return _ZERO + u[0] * v[0] + u[1] * v[1]


def cross(u: Vector, v: Vector) -> Surd:
    return _ZERO + u[0] * v[1] - u[1] * v[0]


def rotate(v: Vector, unit: Vector) -> Vector:
    return v[0] * unit[0] - v[1] * unit[1], v[0] * unit[1] + v[1] * unit[0]


def fold(constants: Constants, source: Vector) -> list[Vector]:
    """The three normals of the escape inequality at the source's angle, with their weights."""
    s, c = sine_and_cosine(constants)
    return [scale(2 * c, source), rotate(source, (-c, s)), rotate(source, (-c, -s))]


def suffix_squares(vectors: Sequence[Vector]) -> list[Surd]:
    """The squared norm of each proper suffix sum, shortest first."""
    return [dot(state, state) for state in accumulate(reversed(vectors[1:]), add)]


def turns_once(vectors: Sequence[Vector]) -> bool:
    """Whether the directions go round exactly once counterclockwise, ties allowed.

    Positive cross products alone would also allow going round twice.
    """
    steps = list(pairwise([*vectors, vectors[0]]))
    forward = all(cross(u, v) > 0 or (cross(u, v) == 0 and dot(u, v) > 0) for u, v in steps)
    return forward and sum(u[1] < 0 <= v[1] for u, v in steps) == 1
