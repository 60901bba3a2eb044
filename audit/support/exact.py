"""The exact numbers that a check returns. No float takes part."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import total_ordering
from math import isqrt


@total_ordering
class Surd:
    """`rational + coefficient * sqrt(radicand)`, with field arithmetic and an exact order."""

    __slots__ = ("coefficient", "radicand", "rational")

    def __init__(
        self, rational: int | Fraction, coefficient: int | Fraction, radicand: int
    ) -> None:
        if isinstance(rational, float) or isinstance(coefficient, float):
            raise TypeError("a float is not exact; use an int or a Fraction")
        root = isqrt(radicand)
        if root * root == radicand:
            rational, coefficient = rational + coefficient * root, 0
        self.rational = Fraction(rational)
        self.coefficient = Fraction(coefficient)
        self.radicand = radicand

    @classmethod
    def sqrt(cls, radicand: int) -> Surd:
        return cls(0, 1, radicand)

    def _common(self, other: Exact) -> tuple[Fraction, Fraction, int]:
        """The other number's two parts, and the radicand of a field that holds both numbers."""
        if isinstance(other, int | Fraction):
            return Fraction(other), Fraction(0), self.radicand
        if not isinstance(other, Surd):
            raise TypeError(f"{other!r} is not exact; use an int, a Fraction or a Surd")
        if self.coefficient and other.coefficient and self.radicand != other.radicand:
            raise ValueError(f"cannot mix sqrt({self.radicand}) and sqrt({other.radicand})")
        radicand = other.radicand if other.coefficient else self.radicand
        return other.rational, other.coefficient, radicand

    def __add__(self, other: Exact) -> Surd:
        a, b, radicand = self._common(other)
        return Surd(self.rational + a, self.coefficient + b, radicand)

    def __mul__(self, other: Exact) -> Surd:
        a, b, radicand = self._common(other)
        return Surd(
            self.rational * a + self.coefficient * b * radicand,
            self.rational * b + self.coefficient * a,
            radicand,
        )

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Surd:
        return self * -1

    def __sub__(self, other: Exact) -> Surd:
        return self + -other

    def __rsub__(self, other: Exact) -> Surd:
        return -self + other

    def __truediv__(self, other: Exact) -> Surd:
        a, b, radicand = self._common(other)
        norm = a * a - b * b * radicand
        return self * Surd(a / norm, -b / norm, radicand)

    def __rtruediv__(self, other: Exact) -> Surd:
        return Surd(*self._common(other)) / self

    def _signed_square(self) -> Fraction:
        """The square of the irrational part, with its sign: x|x| keeps order and identity."""
        return self.coefficient * abs(self.coefficient) * self.radicand

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Surd):
            return (self.rational, self._signed_square()) == (
                other.rational,
                other._signed_square(),
            )
        return not self.coefficient and self.rational == other

    def __hash__(self) -> int:
        return hash((self.rational, self._signed_square()) if self.coefficient else self.rational)

    def __lt__(self, other: Exact) -> bool:
        difference = self - other
        return difference._signed_square() < -difference.rational * abs(difference.rational)

    def __bool__(self) -> bool:
        return self != 0

    def __repr__(self) -> str:
        return f"Surd({self.rational!r}, {self.coefficient!r}, {self.radicand})"

    def __str__(self) -> str:
        if not self.coefficient:
            return str(self.rational)
        size = abs(self.coefficient)
        root = f"sqrt({self.radicand})" if size == 1 else f"{size}*sqrt({self.radicand})"
        if self.rational:
            return f"{self.rational} {'+' if self.coefficient > 0 else '-'} {root}"
        return root if self.coefficient > 0 else f"-{root}"


@dataclass(frozen=True)
class Enclosure:
    """A real number known only to lie in `[low, high]`, such as an angle."""

    low: Fraction
    high: Fraction

    def __str__(self) -> str:
        return f"[{self.low}, {self.high}]"


Exact = int | Fraction | Surd
Value = int | Fraction | Surd | Enclosure


def enclose(value: Value, places: int) -> Enclosure:
    """Rational bounds on a value; those of a surd are at most `10**-places` apart."""
    if isinstance(value, Enclosure):
        return value
    if not isinstance(value, Surd):
        return Enclosure(Fraction(value), Fraction(value))
    scale = 10**places * (int(abs(value.coefficient)) + 1)
    root = isqrt(value.radicand * scale * scale)
    ends = [value.rational + value.coefficient * Fraction(n, scale) for n in (root, root + 1)]
    return Enclosure(min(ends), max(ends))
