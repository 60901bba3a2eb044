"""Lines for a terminal of a given width. All text that goes in is made safe to print."""

import re
from collections.abc import Sequence
from textwrap import wrap

import click

from audit.claims.status import Status
from audit.render.findings import one_line
from audit.support.terminal import cells

_JOINT = re.compile(r"(?<=[/_])|(?<=\.)(?=[A-Z])")
_COLORS = {
    Status.KERNEL: "green",
    Status.EXACT: "green",
    Status.TESTED: "green",
    Status.SCANNED: "cyan",
    Status.CITED: "blue",
    Status.PROSE: "blue",
    Status.UNRESOLVED: "yellow",
    Status.OPEN: "yellow",
    Status.TAINTED: "magenta",
    Status.FAILED: "red",
}


class Page:
    def __init__(self, width: int, color: bool) -> None:
        self.width = width
        self.color = color
        self.lines: list[str] = []

    def text(self) -> str:
        return "".join(f"{line.rstrip()}\n" for line in self.lines)

    def blank(self) -> None:
        if self.lines[-1:] != [""]:
            self.lines.append("")

    def heading(self, text: str) -> None:
        self.blank()
        self.paragraph(text, bold=True)

    def line(self, text: str, dim: bool = False) -> None:
        self.lines.append(self.emphasis(clipped(text, self.width), dim=dim))

    def styled(self, *parts: str) -> None:
        """One line, of parts that are already `clipped` or are our own."""
        self.lines.append("".join(parts))

    def command(self, text: str) -> None:
        """Never wrapped, so that it can be copied."""
        self.lines.append("  " + self.emphasis(one_line(text), bold=True))

    def code(self, text: str, indent: int) -> None:
        """Each line keeps its own indent."""
        for line in text.expandtabs(2).split("\n"):
            own = min(len(line) - len(line.lstrip(" ")), self.width // 3)
            self.paragraph(line.strip(" "), indent + own, hang=2)

    def rule(self) -> None:
        self.lines.append("-" * self.width)

    def status(self, status: Status, width: int = 0) -> str:
        word = click.style(status, fg=_COLORS[status]) if self.color else status
        return word + " " * (width - len(status))

    def paragraph(
        self,
        text: str,
        indent: int = 0,
        hang: int = 0,
        lead: str = "",
        bold: bool = False,
        dim: bool = False,
        most: int | None = None,
    ) -> None:
        """Wrapped text, cut after `most` lines. `lead` stands before it and sets the indent."""
        lead = lead or " " * indent
        margin = len(click.unstyle(lead))
        room = self.width - margin - hang
        lines = _wrapped(text, room)
        if most is not None and len(lines) > most:
            lines[most - 1 :] = [clipped(f"{lines[most - 1]} …", room)]
        for index, line in enumerate(lines):
            start = " " * (margin + hang) if index else lead
            self.lines.append(start + self.emphasis(line, bold, dim))

    def columns(self, name: str, right: Sequence[str], right_width: int) -> None:
        """A name on the left, with ready-made cells to the right of its first line."""
        room = self.width - right_width - 1
        for index, line in enumerate(_wrapped(name, room)):
            rest = "" if index else " " * (room + 1 - cells(line)) + "".join(right)
            self.lines.append(self.emphasis(line, bold=True) + rest)

    def emphasis(self, line: str, bold: bool = False, dim: bool = False) -> str:
        if self.color and (bold or dim):
            return click.style(line, bold=bold or None, dim=dim or None)
        return line


def clipped(text: str, width: int) -> str:
    """The text on one safe line, with an ellipsis for what does not fit."""
    safe = one_line(text.replace("\t", " "))
    if cells(safe) <= width:
        return safe
    kept = safe[: max(width - 1, 0)]
    while kept and cells(kept) >= width:
        kept = kept[:-1]
    return f"{kept}…" if width > 0 else ""


def _wrapped(text: str, width: int) -> list[str]:
    safe = one_line(text.replace("\t", " "))
    if cells(safe) <= width:
        return [safe]
    # `one_line` adds a character to a wrapped line that starts with `::`.
    room = width if "::" not in safe else width - 1
    if cells(safe) > len(safe):  # Wide characters take two cells.
        room //= 2
    broken = " ".join(piece for word in safe.split(" ") for piece in _pieces(word, room))
    return [one_line(line) for line in wrap(broken, room, break_on_hyphens=False)]


def _pieces(word: str, width: int) -> list[str]:
    """A path or a name that no line can hold breaks at its own joints. No two pieces fit a line."""
    pieces = [""]
    for part in _JOINT.split(word) if len(word) > width else [word]:
        if pieces[-1] and len(pieces[-1]) + len(part) > width:
            pieces.append("")
        pieces[-1] += part
    return pieces if all(len(piece) <= width for piece in pieces) else [word]
