"""A title shows what the paper prints, and neither TeX's machinery nor an address."""

import pytest

from audit.render.tex.plain import plain_text
from audit.render.tex.prose import Typesetter
from tests.render.reports import Parsed, paper_from


@pytest.mark.parametrize(
    "body",
    [
        r"\begingroup\ttfamily\hyphenchar\font=-1 #1\endgroup",
        r"{\let\old\_\def\_{\old\discretionary{}{}{}}\seqsplit{#1}}",
        r"\bgroup\catcode`\_=12 \renewcommand{\x}[1][a]{b}\detokenize{#1}\egroup",
        r"\protected@write \@auxout {}{\string\newlabel{x}{{#1}{\thepage}}}\hypertarget{x}{#1}",
        r"\href{\base/find?pattern=#1}{\texttt{#1}}",
        r"\marginpar{\tiny Lean}\phantomsection\spaceskip=0.3em\relax#1",
        r"\ifmmode\text{#1}\else\@ifundefined{x}{#1}{}\fi",
    ],
)
def test_a_macro_shows_only_what_it_prints(tmp_path, body):
    paper = paper_from(tmp_path, rf"\makeatletter\newcommand{{\name}}[1]{{{body}}}\makeatother")
    title = r"Growth; \name{le\_twice}"
    assert plain_text(title, paper) == "Growth; le_twice"
    assert Parsed(Typesetter(paper, {}).title(title)).text == "Growth; le_twice"


@pytest.mark.parametrize(
    ("title", "shown"),
    [
        (r"Growth \href{https://x.invalid/a%20b.lean\#L3}{in Lean}", "Growth in Lean"),
        (r"Growth, \url{https://x.invalid/a_b}", "Growth"),
        (r"Growth (https://x.invalid/a)", "Growth"),
        (r"Growth\footnote{See \url{x.invalid}.}", "Growth"),
        (r"\hyperref[thm:a]{Growth} of \lstinline|f| and \lstinline{g}", "Growth of f and g"),
    ],
)
def test_addresses_and_asides_are_left_out(title, shown):
    assert plain_text(title, None) == shown
    assert Parsed(Typesetter(None, {}).title(title)).text == shown


def test_a_formula_is_not_taken_for_machinery(tmp_path):
    paper = paper_from(tmp_path, r"\newcommand{\same}[2]{#1\iff#2}")
    assert plain_text(r"$\same{a}{b}$", paper) == "a ⟺ b"


def test_a_statement_keeps_what_only_tex_could_print(tmp_path):
    paper = paper_from(tmp_path, r"\newcommand{\pair}[2]{\ifx#1\empty#2\else#1#2\fi}")
    assert "first" in Typesetter(paper, {}).html(r"\pair{first}{second}")
