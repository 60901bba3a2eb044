"""A table of Lake's configuration, whose values are checked as they are asked for."""

from pathlib import Path
from typing import Any, NamedTuple

from audit.lean.files import absolute
from audit.support.findings import AuditError


class Table(NamedTuple):
    values: dict[str, Any]
    file: str

    def text(self, key: str, default: str | None = None) -> str:
        value = default if self.values.get(key) is None else self.values[key]
        if not isinstance(value, str) or "\0" in value:
            raise self._fault(key, "a string")
        return value

    def path(self, key: str, base: Path, default: str | None = None) -> Path:
        return absolute(base / self.text(key, default))

    def texts(self, key: str, default: tuple[str, ...]) -> tuple[str, ...]:
        value = self.values.get(key, default)
        items = [value] if isinstance(value, str) else value
        if not isinstance(items, list | tuple) or not all(isinstance(i, str) and i for i in items):
            raise self._fault(key, "a list of names")
        return tuple(items)

    def tables(self, key: str) -> list["Table"]:
        items = self.values.get(key, [])
        if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
            raise self._fault(key, "a list of tables")
        return [Table(item, self.file) for item in items]

    def inner(self, key: str) -> "Table | None":
        value = self.values.get(key)
        return Table(value, self.file) if isinstance(value, dict) else None

    def _fault(self, key: str, kind: str) -> AuditError:
        return AuditError(f"`{key}` must be {kind}", "mend it, as Lake refuses it too", self.file)
