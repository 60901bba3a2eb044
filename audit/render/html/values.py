"""A decimal to read beside an exact value."""

from decimal import Context, Decimal
from fractions import Fraction

from audit.support.exact import Enclosure, Value, enclose

_DIGITS = 12
_PLACES = 200


def approximately(value: Value) -> str:
    """Rounded to as many digits as both bounds share; empty for an integer, or if none do."""
    bounds = enclose(value, _PLACES)
    if bounds.low == bounds.high and bounds.low.denominator == 1:
        return ""
    for digits in range(_DIGITS, 0, -1):
        low, high = (_rounded(bound, digits) for bound in (bounds.low, bounds.high))
        if low == high:
            exact = not isinstance(value, Enclosure) and bounds.low == bounds.high == Fraction(low)
            return f"{'=' if exact else '≈'} {low:g}".replace("-", "−")
    return ""


def _rounded(number: Fraction, digits: int) -> Decimal:
    return Context(prec=digits).divide(number.numerator, number.denominator)
