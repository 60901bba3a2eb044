"""What commit 4bca85d printed for a small project, in `released/`, is still all there."""

import csv
import io
import json
from pathlib import Path

import pytest

RELEASED = Path(__file__).parent / "released"
PROJECT = {
    "paper.tex": r"""
        \documentclass{article}
        \newtheorem{theorem}{Theorem}
        \begin{document}
        \begin{theorem}[Sum]\label{thm:sum} The sum is $86021/27720$. \end{theorem}
        \begin{proof} By computation. \end{proof}
        \begin{theorem}\label{thm:main} It is small. \end{theorem}
        \begin{proof} By \ref{thm:sum}. \end{proof}
        \end{document}
    """,
    "Small.lean": r"""
        theorem gap (n : Nat) : n ≤ n + 1 := sorry

        /-- It rests on the gap. -/
        theorem small (n : Nat) (h : 0 < n) : n ≤ n + 1 := gap n
    """,
    "audit.yaml": r"""
        format: 1
        title: A small sum
        paper: paper.tex
        main: thm:main
        claims:
          thm:sum:
            links:
              - lean: small
    """,
}
SENTENCES = {"summary", "message", "remedy", "detail"}


@pytest.fixture(autouse=True)
def _project(write):
    write({name: text.removeprefix("\n") for name, text in PROJECT.items()})


def leaves(value, path=()):
    """Every key and position down to each value. Of a sentence, only that it is one."""
    if isinstance(value, list) and path[-1] in SENTENCES:
        yield path, list
    elif value and isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(inner, (*path, key))
    else:
        yield path, type(value) if path[-1] in SENTENCES else (type(value), value)


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("report", ["report"]),
        ("why-claim", ["why", "thm:main"]),
        ("why-declaration", ["why", "small"]),
        ("gate", ["gate"]),
        ("inventory", ["inventory"]),
    ],
)
def test_json_keeps_every_key_and_value(audit, name, arguments):
    released = dict(leaves(json.loads((RELEASED / f"{name}.json").read_text())))
    now = dict(leaves(json.loads(audit(*arguments, "--format", "json").stdout)))
    assert {path: now.get(path) for path in released} == released


def test_csv_keeps_its_columns_in_their_places(audit):
    released = list(csv.reader(io.StringIO((RELEASED / "report.csv").read_text())))
    now = list(csv.reader(io.StringIO(audit("report", "--format", "csv").stdout)))
    detail = released[0].index("detail")
    assert now[0][: detail + 1] == released[0]
    assert [row[:detail] for row in now] == [row[:detail] for row in released]
