"""Reads what Lake prints. The audited code can print too, so nothing is accepted by this alone."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from audit.lean.kernel.model import Message, is_sorry_warning

_JOB = re.compile(r"(\S) \[(\d+)/(\d+)\] (?:\(Optional\) )?(\w+) (.+?)(?: \([\d.]+m?s\))?\s*")
_ENTRY = re.compile(r"(error|warning|info|trace): (.*)")
_PLACED = re.compile(r"(.+?):(\d+):(\d+): (.*)", re.DOTALL)
_SUMMARY = re.compile(r"Some (?:required )?(?:targets|builds) logged failures:|Build completed.*")


class Entry(NamedTuple):
    level: str
    text: str
    file: str | None = None
    line: int | None = None
    column: int | None = None


class Log:
    def __init__(self, text: str) -> None:
        self.built: set[str] = set()
        self.failed: set[str] = set()
        self._entries: dict[str, list[list[str]]] = defaultdict(list)
        job, is_open = "", False
        for line in text.split("\n"):
            if header := _JOB.fullmatch(line):
                job, is_open = header[5].partition(":")[0], False
                self.failed |= {job} if header[1] == "✖" else set()
                self.built |= {job} if header[4] == "Built" else set()
            elif _SUMMARY.fullmatch(line):
                job, is_open = "", False
            elif entry := _ENTRY.fullmatch(line):
                self._entries[job].append(list(entry.groups()))
                is_open = True
            elif is_open:
                self._entries[job][-1].append(line)

    def entries(self, job: str) -> Iterator[Entry]:
        for level, *lines in self._entries.get(job, ()):
            text = "\n".join(lines).strip()
            if placed := _PLACED.fullmatch(text):
                yield Entry(level, placed[4], placed[1], int(placed[2]), int(placed[3]) + 1)
            else:
                yield Entry(level, text)

    def errors(self, job: str | None = None) -> list[Entry]:
        """Of one job, or of all."""
        jobs = self._entries if job is None else [job]
        return [entry for each in jobs for entry in self.entries(each) if entry.level == "error"]

    def messages(self, module: str) -> tuple[Message, ...]:
        return tuple(
            Message(level == "error", line, column, text)
            for level, text, _, line, column in self.entries(module)
            if line and column and (level == "error" or is_sorry_warning(text))
        )


def progress_in(line: str) -> tuple[int, int] | None:
    """The jobs done and the jobs in all, if the line tells."""
    return (int(header[2]), int(header[3])) if (header := _JOB.fullmatch(line)) else None
