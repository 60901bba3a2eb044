"""What `\\ref`, `\\cite` and their relatives print."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from audit.paper.tokens import Reader

if TYPE_CHECKING:
    from audit.paper import Paper

_LONGEST_NAME = 40


class Reference(NamedTuple):
    text: str
    statement: str | None = None
    """The label of the statement that it points into."""


def references(command: str, reader: Reader, paper: Paper | None) -> list[Reference]:
    """One for each key. A label that the paper does not number is shown as it is written."""
    return [_reference(command, key.strip(), paper) for key in reader.name().split(",")]


def _reference(command: str, key: str, paper: Paper | None) -> Reference:
    label = paper.labels.get(key) if paper else None
    if label is None:
        return Reference(key)
    text = label.number[:_LONGEST_NAME] if label.number else key
    named = command not in ("\\ref", "\\eqref")
    if command == "\\eqref" or (named and label.kind == "equation"):
        text = f"({text})"
    elif named:
        text = f"{label.kind[:_LONGEST_NAME].capitalize()}\u00a0{text}"
    return Reference(text, label.statement)
