"""A stranger's text stays text in every format."""

import csv
import io
import json
import shutil
import subprocess

import cmarkgfm
import pytest
from cmarkgfm.cmark import Options

from audit import build_report
from audit.render import csv as csv_format
from audit.render import html, latex, markdown, report_json, table
from tests.render.reports import (
    AWKWARD_TEXTS,
    Parsed,
    claim,
    report_of,
    report_saying,
    sample_report,
)

HOSTILE = (
    '=1+1 <script>alert(1)</script><img src=x onerror="a()"> [a](javascript:b) ![i](u) | ` '
    "\\input{secret} \\write18{x} ^^5c $ & % # } \x1b[2J \u202e\n::error::x\n# h ##[group]"
)


@pytest.mark.parametrize("verbose", [False, True])
def test_the_terminal_gets_no_control_character_command_or_long_line(verbose):
    text = table.render(report_saying(HOSTILE + "長" * 100 + "x" * 200), verbose=verbose)
    assert not any(mark in text for mark in ("\x1b", "\u202e", "##["))
    assert not any(line.lstrip().startswith("::") or len(line) > 80 for line in text.splitlines())


def test_json_keeps_the_text_and_is_ascii():
    text = report_json.render(report_saying(HOSTILE))
    assert (text.isascii(), json.loads(text)["title"]) == (True, HOSTILE)


@pytest.mark.parametrize("verbose", [False, True])
@pytest.mark.parametrize("hostile", [HOSTILE, *AWKWARD_TEXTS, "a@b`<i>`c@d`` <b>x ```"])
def test_markdown_gains_no_element(hostile, verbose):
    def tags(text):
        source = markdown.render(report_saying(text), verbose)
        page = cmarkgfm.github_flavored_markdown_to_html(source, Options.CMARK_OPT_UNSAFE)
        return [tag for tag in Parsed(page).tags if tag != "code"]

    assert tags(hostile) == tags("plain")


def test_html_gains_no_element():
    hostile, plain = (Parsed(html.render(report_saying(text))) for text in (HOSTILE, "plain"))
    ours = ("span", "code")
    assert [t for t in hostile.tags if t not in ours] == [t for t in plain.tags if t not in ours]
    assert "<script>alert(1)</script>" in hostile.text


@pytest.mark.parametrize(
    "text",
    [
        r"<script>a()</script> $\text{<img src=x>}$",
        r"$\href{javascript:a()}{x}$ \href{javascript:a()}{x} \url{javascript:a()}",
        r'$\color{red" onclick="a()}x \style{background:url(//x)}{y}$',
    ],
)
def test_a_typeset_statement_has_no_active_content(text):
    page = Parsed(html.render(report_of(claim("a", text=text, title=text))))
    assert (page.tags.count("script"), page.tags.count("img")) == (1, 0)
    for _, attributes in page.elements:
        assert not any(name.startswith("on") for name in attributes)
        assert attributes.get("href", "#").startswith(("#", "data:"))
        assert "url(" not in attributes.get("style", "")


def test_csv_starts_no_formula():
    rows = list(csv.reader(io.StringIO(csv_format.render(report_saying(HOSTILE)))))
    assert len({len(row) for row in rows}) == 1
    assert len(rows) == 3
    assert not any(cell.startswith(("=", "+", "-", "@")) for row in rows for cell in row)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles_and_runs_none_of_the_text(write, repository):
    reports = (sample_report(), report_saying(HOSTILE), build_report(repository))
    preamble = r"\documentclass{article}\usepackage{amssymb,booktabs,longtable}\begin{document}"
    tables = "".join(map(latex.render, reports))
    root = write(
        {"a.tex": (preamble + tables + r"\end{document}").encode(), "secret.tex": "LEAKED"}
    )
    command = ["pdflatex", "-halt-on-error", "-no-shell-escape", "a.tex"]
    result = subprocess.run(command, cwd=root, capture_output=True, stdin=subprocess.DEVNULL)
    assert result.returncode == 0, result.stdout[-1000:]
    assert b"secret.tex" not in result.stdout
