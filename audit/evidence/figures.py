"""The exact value of a figure's plain spelling, and the known values that it is or nearly is."""

import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import floor, lcm
from typing import NamedTuple

from audit.limits import MAX_DIGITS
from audit.support.exact import Enclosure, Exact, Surd, Value, enclose

_FACTOR = re.compile(r"sqrt\((\d+)\)|([\d.]+)(?:\^(-?\d{1,3}))?")
_DECIMAL = re.compile(r"(\d+)\.(\d+)(?:\*10\^(-?\d{1,3}))?")
_ZERO = re.compile(r"(?<![\d.])0++(?![\d.])")
# Trying every slip of a longer figure would take too long.
_LONGEST_SEARCHED = 120


class Match(NamedTuple):
    name: str
    spelling: str
    """The figure as it should be written."""


def evaluate(spelling: str) -> Exact | None:
    """None if it has no value in one quadratic field, or is over the limit of digits."""
    if len(spelling) > MAX_DIGITS:
        return None
    try:
        top, *bottom = map(_sum, spelling.split("/"))
        return Fraction(1) * top / bottom[0] if bottom else top
    except (ArithmeticError, ValueError):
        return None


def _sum(side: str) -> Exact:
    if side.isdigit():
        return int(side)
    total: Exact = Fraction(0)
    for term in re.split(r"(?<=[\d)])(?=[-+])", side):
        product: Exact = -1 if term.lstrip("(").startswith("-") else 1
        for radicand, base, power in _FACTOR.findall(term):
            product *= Surd.sqrt(int(radicand)) if radicand else Fraction(base) ** int(power or 1)
        total += product
    return total


def is_decimal(spelling: str) -> bool:
    return _DECIMAL.fullmatch(spelling) is not None


def significant_digits(spelling: str) -> int:
    return sum(
        len(digits.replace(".", "").strip("0")) for digits in re.findall(r"[\d.]+", spelling)
    )


class Known:
    """Named values, with the parts in which a paper may print them. Signs do not count."""

    def __init__(self, values: Mapping[str, Value]) -> None:
        self.values = values
        self.exact: dict[Exact, str] = {}
        self.integers: dict[int, str] = {}
        self._decimals: dict[tuple[int, int], dict[str, str]] = {}
        numbers = {name: _size(v) for name, v in values.items() if not isinstance(v, Enclosure)}
        for name, value in numbers.items():
            self.exact.setdefault(value, name)
        for name, value in numbers.items():
            for role, part in _parts(value):
                self.exact.setdefault(_size(part), f"{role} {name}")
            for integer in _integers(value):
                self.integers.setdefault(abs(integer), f"a part of {name}")

    def find(self, spelling: str) -> str | None:
        """The name of the value that the figure is. A decimal may be rounded or truncated."""
        value = evaluate(spelling)
        # A long figure that is zero, or has a factor or a power of zero, is a slip and no value.
        if value is None or _ZERO.search(spelling):
            return None
        if name := self.exact.get(_size(value)):
            return name
        if decimal := _DECIMAL.fullmatch(spelling):
            return self._spellings(len(decimal[2]), int(decimal[3] or 0)).get(
                spelling.split("*")[0]
            )
        return self.integers.get(value) if isinstance(value, int) else None

    def find_near(self, spelling: str) -> Match | None:
        """A value that the figure misses by one slip: a wrong, swapped, lost or added digit."""
        if not self.values or len(spelling) > _LONGEST_SEARCHED:
            return None
        for slip in _slips(spelling):
            if (name := self.find(slip)) and self._is_telling(spelling, slip):
                return Match(name, slip)
        return self._find_wrong_tail(spelling)

    def _is_telling(self, written: str, right: str) -> bool:
        """Whether the likeness is too close to be chance, given how many values there are."""
        digits = significant_digits(right)
        if len(written) != len(right):
            return digits >= 8
        if is_decimal(right) and digits < 7 and evaluate(right) not in self.exact:
            return digits >= 5 and written[:-2] == right[:-2]
        return digits >= 5

    def _find_wrong_tail(self, spelling: str) -> Match | None:
        """A decimal whose first eight digits are right, and whose later ones are not."""
        if (decimal := _DECIMAL.fullmatch(spelling)) is None:
            return None
        for right, name in self._spellings(len(decimal[2]), int(decimal[3] or 0)).items():
            length = len(right) - len(right.lstrip("0.")) + 9
            if len(right) > length and right[:length] == spelling[:length]:
                return Match(name, right + spelling[decimal.end(2) :])
        return None

    def _spellings(self, places: int, power: int) -> dict[str, str]:
        if (places, power) not in self._decimals:
            self._decimals[places, power] = {
                spelling: name
                for name, value in reversed(list(self.values.items()))
                for spelling in decimals_of(value, places, power)
            }
        return self._decimals[places, power]


def decimals_of(value: Value, places: int, power: int = 0) -> list[str]:
    """The value over `10**power`, truncated and rounded. None if its enclosure is too wide."""
    bounds = enclose(value, 2 * (places + abs(power)) + 10)
    ends = [abs(end) * Fraction(10) ** (places - power) for end in (bounds.low, bounds.high)]
    choices = [{floor(end + shift) for end in ends} for shift in (0, Fraction(1, 2))]
    sure = [choice.pop() for choice in choices if len(choice) == 1]
    digits = [str(n).rjust(places + 1, "0") for n in sure if n.bit_length() < 4 * MAX_DIGITS]
    return [f"{text[:-places]}.{text[-places:]}" for text in digits]


def _size(value: Exact) -> Exact:
    return -value if value < 0 else value


def _parts(value: Exact) -> Iterator[tuple[str, Exact]]:
    if isinstance(value, Surd) and value.coefficient:
        yield "the rational part of", value.rational
        yield "the coefficient of", value.coefficient
        yield "the root in", Surd.sqrt(value.radicand)
        yield "the radical part of", value - value.rational
    if value:
        yield "the inverse of", Fraction(1) / value


def _integers(value: Exact) -> Iterator[int]:
    surd = value if isinstance(value, Surd) else Surd(value, 0, 0)
    common = lcm(surd.rational.denominator, surd.coefficient.denominator)
    yield from (common, int(surd.rational * common), int(surd.coefficient * common))
    if surd.coefficient:
        yield surd.radicand


def _slips(spelling: str) -> Iterator[str]:
    """Wrong digits come first, the last ones first of all, so that the nearest value is found."""
    places = [index for index, character in enumerate(spelling) if character.isdigit()][::-1]
    for i in places:
        by_distance = sorted("0123456789", key=lambda digit: abs(int(digit) - int(spelling[i])))
        yield from (spelling[:i] + digit + spelling[i + 1 :] for digit in by_distance[1:])
    for i in places:
        if spelling[i + 1 : i + 2].isdigit():
            yield spelling[:i] + spelling[i + 1] + spelling[i] + spelling[i + 2 :]
        yield spelling[:i] + spelling[i + 1 :]
        yield from (spelling[: i + 1] + digit + spelling[i + 1 :] for digit in "0123456789")
