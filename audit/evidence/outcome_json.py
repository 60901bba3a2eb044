"""An outcome on its way out of the project's process. Unlike a pickle, it cannot run code."""

import json
from fractions import Fraction
from typing import Any

from audit.plugin import Outcome
from audit.support.exact import Enclosure, Surd, Value


def to_json(outcome: Outcome | None) -> str:
    if outcome is None:
        return "null"
    values = {name: _encoded(value) for name, value in outcome.values.items()}
    return json.dumps([outcome.passed, outcome.summary, values])


def from_json(content: bytes) -> Outcome | None:
    """None for anything else than an outcome."""
    try:
        passed, summary, values = json.loads(content)
        return Outcome(passed is True, str(summary), {n: _decoded(v) for n, v in values.items()})
    except (ValueError, TypeError, AttributeError, ArithmeticError, RecursionError):
        return None


def _encoded(value: Value) -> object:
    if isinstance(value, Surd):
        return {"surd": [_encoded(n) for n in (value.rational, value.coefficient, value.radicand)]}
    if isinstance(value, Enclosure):
        return {"between": [_encoded(Fraction(end)) for end in (value.low, value.high)]}
    # Python limits the length of a decimal number, and not of a hexadecimal one.
    return hex(value) if isinstance(value, int) else list(map(hex, value.as_integer_ratio()))


def _decoded(raw: Any) -> Any:
    match raw:
        case {"surd": parts}:
            return Surd(*map(_decoded, parts))
        case {"between": ends}:
            return Enclosure(*(Fraction(_decoded(end)) for end in ends))
        case [numerator, denominator]:
            return Fraction(int(numerator, 16), int(denominator, 16))
    return int(raw, 16)
