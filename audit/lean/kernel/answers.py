"""Reads the probe's JSON."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

from audit.lean.kernel.model import Constant, Place, Reason
from audit.lean.names import is_word

Parts = Sequence[str | int]


def read_constant(raw: Mapping[str, Any]) -> Constant:
    reasons = tuple(
        Reason(dotted(each["axiom"]), _place(each["hole"]), tuple(map(_place, each["steps"])))
        for each in raw["reasons"]
    )
    return Constant(_place(raw), raw["kind"], reasons, raw["replayable"])


def dotted(parts: Parts) -> str:
    """A name as Lean prints it."""
    return ".".join(map(_component, parts))


@lru_cache(maxsize=2**16)
def _component(part: str | int) -> str:
    return str(part) if isinstance(part, int) or is_word(part) else f"«{part}»"


def _place(raw: Mapping[str, Any]) -> Place:
    parts = raw["name"]
    real_name = name = dotted(parts)
    if parts[:1] == ["_private"] and 0 in parts:
        name = dotted(parts[parts.index(0) + 1 :])
    # The axiom of a native evaluation has a place, but is a helper like any other.
    is_declared = raw["place"] and "_native" not in parts
    line, column, first, last = raw["place"] if is_declared else (None,) * 4
    column = None if column is None else column + 1
    return Place(name, real_name, dotted(raw["module"]), line, column, first, last)
