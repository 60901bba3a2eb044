"""The numbers of displayed equations, whose counter a paper's theorems may share."""

import re
from collections.abc import Iterator

from audit.paper.counters import Counters

_ONE_NUMBER = ("equation", "multline")
DISPLAYS = (*_ONE_NUMBER, "align", "alignat", "flalign", "gather", "eqnarray")

_ROW_MARK = re.compile(r"\\(?:begin|end)\b|\\.|[{}]")
_TAG = re.compile(r"\\tag\*?\s*\{([^{}]*)\}")
_UNNUMBERED = re.compile(r"\\(?:nonumber|notag|tag)\b")


def number_rows(
    environment: str, body: str, counters: Counters
) -> Iterator[tuple[int, str | None]]:
    """Where each row of a display ends in its body, and the row's number."""
    start = 0
    for end in [len(body)] if environment.rstrip("*") in _ONE_NUMBER else _row_ends(body):
        if tag := _TAG.search(body, start, end):
            yield end, tag[1]
        elif environment.endswith("*") or _UNNUMBERED.search(body, start, end):
            yield end, None
        else:
            yield end, counters.step("equation")
        start = end


def _row_ends(body: str) -> Iterator[int]:
    depth = 0
    for mark in _ROW_MARK.finditer(body):
        depth += (mark[0] in ("{", "\\begin")) - (mark[0] in ("}", "\\end"))
        if mark[0] == "\\\\" and depth == 0:
            yield mark.end()
    yield len(body)
