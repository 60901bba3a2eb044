"""Setting values in a YAML text, and keeping every other character."""

import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import yaml

Value = int | Sequence[str]
Place = tuple[str | int, ...]
"""The keys and positions that lead to a mapping."""


class _Span(NamedTuple):
    start: int
    end: int
    column: int
    is_block: bool = False
    children: "Sequence[_Span]" = ()
    """Of a mapping, its keys and values in turn."""
    text: str | None = None


def with_values(text: str, values: Mapping[Place, Mapping[str, Value]]) -> str | None:
    """`None` if that would change anything else, as it can where an alias shares a value."""
    # The round trip gives each alias a copy of its own.
    expected = json.loads(json.dumps(yaml.load(text, yaml.BaseLoader)))
    events = yaml.parse(text, yaml.BaseLoader)
    root = _read(next(e for e in events if isinstance(e, yaml.NodeEvent)), events, text)
    newline = "\r\n" if "\r\n" in text else "\n"
    edits = []
    for place, fields in values.items():
        mapping, data = root, expected
        for step in place:
            found = mapping.children[step] if isinstance(step, int) else _value(mapping, step)
            if found is None or not found.children:
                return None
            mapping, data = found, data[step]
        for key, value in fields.items():
            data[key] = str(value) if isinstance(value, int) else list(value)
            edits.append(_edit(text, mapping, key, value))
    edits.sort(key=lambda edit: edit[:2])
    for start, end, new in reversed(edits):
        text = text[:start] + new.replace("\n", newline) + text[end:]
    try:
        return text if yaml.load(text, yaml.BaseLoader) == expected else None
    except yaml.YAMLError:
        return None


def _read(event: Any, events: Iterator[Any], text: str) -> _Span:
    start, column = event.start_mark.index, event.start_mark.column
    if not isinstance(event, yaml.CollectionStartEvent):
        # A block scalar takes the line breaks after it.
        end = start + len(text[start : event.end_mark.index].rstrip())
        return _Span(start, end, column, text=getattr(event, "value", None))
    children = []
    for inner in events:
        last = inner.end_mark.index
        if isinstance(inner, yaml.CollectionEndEvent):
            break
        children.append(_read(inner, events, text))
    is_block = not event.flow_style
    end = children[-1].end if is_block else last
    return _Span(start, end, column, is_block, children)


def _value(mapping: _Span, key: str) -> _Span | None:
    pairs = zip(mapping.children[::2], mapping.children[1::2], strict=False)
    return next((value for name, value in pairs if name.text == key), None)


def _edit(text: str, mapping: _Span, key: str, value: Value) -> tuple[int, int, str]:
    inline = json.dumps(value, ensure_ascii=False)
    old = _value(mapping, key)
    if old is None and mapping.is_block:
        end = mapping.end + len(text[mapping.end :].split("\n", 1)[0].removesuffix("\r"))
        return end, end, f"\n{' ' * mapping.children[0].column}{key}: {inline}"
    if old is None:
        return mapping.children[-1].end, mapping.children[-1].end, f", {key}: {inline}"
    if not old.is_block:
        return old.start, old.end, inline if old.end > old.start else f" {inline}"
    if isinstance(value, int) or not value:
        # A list may stand level with its key, and no other value may.
        return old.start, old.end, "  " * (old.column <= mapping.children[0].column) + inline
    items = (f"- {json.dumps(item, ensure_ascii=False)}" for item in value)
    return old.start, old.end, f"\n{' ' * old.column}".join(items)
