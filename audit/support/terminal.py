"""Progress on standard error, and making a stranger's text safe to print."""

import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from unicodedata import combining, east_asian_width

Progress = Callable[[str, int, int], None]
"""Called with a task's name, the steps done and the steps in all."""

# Control characters drive a terminal, and the bidirectional ones reorder what a reader sees.
_UNSAFE = re.compile("[\0-\b\v-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """The text with control characters, other than tab and newline, spelled out."""
    return _UNSAFE.sub(lambda match: ascii(match[0])[1:-1], text)


def cells(text: str) -> int:
    """The text's width in a terminal: an accent takes no cell, and a wide character two."""
    if text.isascii():
        return len(text)
    return sum(0 if combining(c) else 2 if east_asian_width(c) in "WF" else 1 for c in text)


def no_progress(task: str, done: int, total: int) -> None:
    """The `Progress` that shows nothing."""


@contextmanager
def progress_display() -> Iterator[Progress]:
    """Bars on a terminal; in a log, a line for each tenth of a task that takes a while."""
    if not sys.stderr.isatty():
        yield _progress_lines()
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress as Bars
    from rich.progress import TaskID

    tasks: dict[str, TaskID] = {}
    with Bars(console=Console(stderr=True), transient=True, redirect_stdout=False) as bars:

        def update(task: str, done: int, total: int) -> None:
            if task not in tasks:
                tasks[task] = bars.add_task(escape(printable(task)))
            bars.update(tasks[task], completed=done, total=total)

        yield update


def _progress_lines() -> Progress:
    from time import monotonic

    quiet_until = monotonic() + 1
    shown: dict[str, int] = {}

    def update(task: str, done: int, total: int) -> None:
        tenth = 10 * done // max(total, 1)
        if monotonic() > quiet_until and shown.get(task) != tenth:
            shown[task] = tenth
            print(f"{printable(task)}: {done}/{total}", file=sys.stderr, flush=True)

    return update
