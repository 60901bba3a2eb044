"""Lines for a terminal of a given width. All text that goes in is made safe to print."""

from collections.abc import Sequence
from textwrap import wrap

import click

from audit.claims.status import Status
from audit.render.findings import one_line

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
        self.lines.append("")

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
    ) -> None:
        """Wrapped text. `lead` stands before its first line and sets the indent."""
        lead = lead or " " * indent
        margin = len(click.unstyle(lead))
        for index, line in enumerate(_wrapped(text, self.width - margin - hang)):
            start = " " * (margin + hang) if index else lead
            self.lines.append(start + self._emphasis(line, bold, dim))

    def columns(self, name: str, cells: Sequence[str], cells_width: int) -> None:
        """A name on the left, with ready-made cells to the right of its first line."""
        room = self.width - cells_width - 1
        for index, line in enumerate(_wrapped(name, room)):
            right = "" if index else " " * (room + 1 - _cells(line)) + "".join(cells)
            self.lines.append(self._emphasis(line, bold=True, dim=False) + right)

    def _emphasis(self, line: str, bold: bool, dim: bool) -> str:
        if self.color and (bold or dim):
            return click.style(line, bold=bold or None, dim=dim or None)
        return line


def _wrapped(text: str, width: int) -> list[str]:

    safe = one_line(text.replace("\t", " "))
    if _cells(safe) <= width:
        return [safe]
    # `one_line` adds a character to a wrapped line that starts with `::`.
    room = width if "::" not in safe else width - 1
    if _cells(safe) > len(safe):  # Wide characters take two cells.
        room //= 2
    return [one_line(line) for line in wrap(safe, room, break_on_hyphens=False)]


def _cells(text: str) -> int:
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)
