"""One text spliced from many files, which remembers where each character came from."""

from bisect import bisect_right
from typing import NamedTuple

from audit.paper.model import Place
from audit.support.findings import Finding
from audit.support.source import Source


class Origin(NamedTuple):
    """An offset into a file."""

    source: Source
    offset: int

    @property
    def place(self) -> Place:
        return Place(self.source.file, *self.source.position(self.offset))

    def warning(self, rule: str, message: str, remedy: str) -> Finding:
        return Finding(rule, "warning", message, *self.place, remedy=remedy)


class Transcript:
    def __init__(self) -> None:
        self._parts: list[str] = []
        self._starts: list[int] = []
        self._origins: list[tuple[Origin, bool]] = []
        self._length = 0

    def add(self, text: str, origin: Origin, copied: bool) -> None:
        """Text that is not `copied` from the file, such as a macro's, all stands at its origin."""
        if text:
            self._parts.append(text)
            self._starts.append(self._length)
            self._origins.append((origin, copied))
            self._length += len(text)

    @property
    def length(self) -> int:
        return self._length

    def text(self) -> str:
        return "".join(self._parts)

    def origin(self, offset: int) -> Origin:
        index = bisect_right(self._starts, offset) - 1
        origin, copied = self._origins[index]
        if not copied:
            return origin
        return Origin(origin.source, origin.offset + offset - self._starts[index])
