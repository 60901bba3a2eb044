"""Names that the paper gives in or beside a claim."""

import pytest

from tests.samples import claim

MACROS = r"""
\newcommand{\nm}[1]{\begingroup\ttfamily #1\endgroup}
\newcommand{\quiet}[1]{}
\newcommand{\aside}[1]{\marginpar{\tiny #1}}
\newcommand{\at}[2]{\texttt{#1:#2}}
\newcommand{\opt}[2][]{\texttt{#2}}
\newcommand{\shown}[2]{#2}
\newcommand{\leanpartial}[1]{\texttt{#1}}
\newcommand{\leanuses}[1]{}
\newcommand{\todo}[1]{}
\newenvironment{formal}[1]{\begin{theorem}}{\end{theorem}}
"""


def theorem(text="It holds.", title="", after=""):
    title = f"[{title}]" if title else ""
    return rf"\begin{{theorem}}{title}\label{{thm:a}} {text}\end{{theorem}}" + f"\n{after}\n"


@pytest.mark.parametrize(
    "body",
    [
        theorem(title=r"Growth; \nm{le\_twice}"),
        theorem(title=r"\nm{Toy.le\_twice}"),
        theorem(title=r"Growth (\texttt{le\_twi\-ce})"),
        theorem(title=r"Growth, \verb|le_twice|"),
        theorem(title=r"$\mathtt{le\_twice}$"),
        theorem(title=r"le\_twice"),
        theorem(title=r"Growth\quiet{le_twice}"),
        theorem(title=r"Growth\footnote{Lean: \nm{le\_twice}.}"),
        theorem(r"For \nm{twice}, by \nm{twice\_one}.", r"\nm{le\textunderscore twice}"),
        theorem("\\nm{le\\_twice}\n$n$ is small."),
        theorem(r"(\nm{le\_twice})\\ It holds."),
        theorem(r"It holds. \hfill\nm{le\_twice}"),
        theorem(r"It holds (\nm{le\_twice})."),
        theorem(r"If \quiet{le\_twice} it holds, it holds."),
        theorem(r"\aside{le\_twice} it holds."),
        theorem(r"\[ n \le 2n. \] This is formalised as \texttt{le\_twice} in the library."),
        theorem(r"\[ n \le 2n \tag{\nm{le\_twice}} \]"),
        theorem(r"\at{Toy.lean}{le\_twice} It holds."),
        theorem(r"\opt[Toy]{le\_twice} It holds."),
        theorem(r"\nm{Toy.lean:le\_twice} It holds."),
        theorem(r"\shown{le_twice}{the formal version} It holds."),
        theorem(r"\undefined{le\_twice} It holds."),
        theorem(after=r"\nm{le\_twice}"),
        theorem(after="\n\\noindent\\textit{Lean:} \\texttt{le\\_twice}\n\nMore."),
        theorem(after=r"\paragraph{Lean.} \texttt{le\_twice} in \texttt{Toy.lean}."),
        theorem(after=r"\begin{proof}Clear.\end{proof} \quiet{le_twice}"),
        theorem(after=r"\begin{proof}By \nm{twice\_one}. Formalised as \nm{le\_twice}.\end{proof}"),
        "Text.\n\n\\quiet{le_twice}\n" + theorem(),
        r"\begin{formal}{le\_twice}\label{thm:a}It holds.\end{formal}",
    ],
)
def test_a_name_that_is_given_for_the_claim_is_linked(linked, body):
    result = linked(body, MACROS)
    assert result.names == {"thm:a": ["Toy.le_twice"]}
    assert result.statuses["thm:a"] == "scanned"


@pytest.mark.parametrize(
    "body",
    [
        theorem(title=r"Properties of \nm{twice}"),
        theorem(title=r"\nm{twice} is monotone"),
        theorem(title=r"Converse of \nm{le\_twice}"),
        theorem(title="soundness"),
        theorem(r"By \nm{le\_twice}, it holds."),
        theorem(r"It holds (see \nm{le\_twice})."),
        theorem(r"It holds. This is not formalised; compare \nm{le\_twice}."),
        theorem(r"It holds. Not yet in Lean: \nm{le\_twice}."),
        theorem(r"It holds. TODO: formalise as \nm{le\_twice}."),
        theorem(r"It holds. This will be formalised as \nm{le\_twice}."),
        theorem(r"It holds. Only one half is formalised (\nm{le\_twice})."),
        theorem(after=r"\begin{proof}Add. Identities 2--4 in Lean (\nm{le\_twice}).\end{proof}"),
        theorem(r"It holds for the constant in \nm{le\_twice}."),
        theorem(r"\nm{twice} is monotone."),
        theorem(r"The double (Lean: \nm{twice}) grows."),
        theorem(r"For the Lean \texttt{twice} function, it holds."),
        theorem(r"\quiet{twice\_one} It holds.").replace("quiet", "leanuses"),
        theorem(r"\todo{le\_twice} It holds."),
        theorem(r"\emph{soundness}. It holds."),
        theorem(r"It holds: $\mathtt{le\_twice}(n) = 1$."),
        theorem("It holds. % \\nm{le\\_twice}\n"),
        theorem(after=r"We also need \nm{le\_twice}."),
        theorem(after=r"The converse is formalised as \nm{le\_twice}."),
        theorem(after=r"\section{Next} \nm{le\_twice}"),
        theorem(after=r"\begin{proof}Apply \nm{le\_twice}.\end{proof}"),
        theorem(after=r"\begin{proof}Lean theorem \nm{le\_twice} gives a step.\end{proof}"),
        theorem(after=r"\begin{proof}A. \quiet{twice_one} B. \quiet{le_twice}\end{proof}"),
    ],
)
def test_a_mention_in_passing_is_no_link(linked, body):
    assert linked(body, MACROS).names == {}


@pytest.mark.parametrize(
    ("written", "names"),
    [
        (r"\nm{twice\_zero, twice\_one}", ["Toy.twice_zero", "Toy.twice_one"]),
        (r"\nm{twice\_zero} and \nm{twice\_one}", ["Toy.twice_zero", "Toy.twice_one"]),
        (r"\nm{twice\_\{zero,one\}}", ["Toy.twice_zero", "Toy.twice_one"]),
        (r"\nm{twice\_zero}, \nm{\_one}", ["Toy.twice_zero", "Toy.twice_one"]),
        (r"\nm{L.same\_name, other\_name}", ["L.same_name", "L.other_name"]),
        (r"\at{Right.lean}{same\_name}", ["R.same_name"]),
        (r"\at{Left}{same\_name}", ["L.same_name"]),
        (r"\nm{Right.same\_name}", ["R.same_name"]),
        (r"\nm{bound$\mathcal{U}_0$}", ["Toy.bound𝒰₀"]),
        (r"\nm{soundness}", ["Toy.soundness"]),
    ],
)
def test_names_come_in_many_spellings(linked, written, names):
    assert linked(theorem(title=written), MACROS).names == {"thm:a": names}


def test_a_tag_between_two_claims_goes_to_the_one_that_it_touches(linked):
    body = f"{claim('a', proof='')}\n\\quiet{{twice_one}}\n{claim('b', proof='')}"
    body += f"\\quiet{{twice_zero}}\n\n{claim('c', proof='')}\\quiet{{le_twice}}\n{claim('d')}"
    assert linked(body, MACROS).names == {
        "b": ["Toy.twice_zero", "Toy.twice_one"],
        "c": ["Toy.le_twice"],
    }


def test_a_link_says_where_it_was_read(linked):
    origin = linked(theorem("It holds.\n\\nm{le\\_twice}"), MACROS).first["thm:a"].origin
    assert tuple(origin) == ("\\nm", "paper.tex", 18)


def test_an_ambiguous_name_is_reported_and_not_picked(linked):
    result = linked(theorem(title=r"\nm{same\_name}"), MACROS)
    assert result.names == {}
    assert "L.same_name, R.same_name" in result.said("ambiguous-name")


@pytest.mark.parametrize("name", [r"le\_twic", r"Toy.le\_twic"])
def test_a_stale_name_is_a_warning_with_near_matches(linked, name):
    result = linked(theorem(title=rf"\nm{{{name}}}"), MACROS)
    assert (result.names, result.report.passed) == ({}, True)
    assert "Toy.le_twice" in result.said("unknown-name")


@pytest.mark.parametrize(
    ("body", "note"),
    [
        (theorem(title=r"\nm{le\_twice, gone\_name}"), "gone_name"),
        (theorem(title=r"\nm{le\_twice, twice\_*}"), "twice_*"),
        (theorem(title=r"\leanpartial{le\_twice}"), "leanpartial"),
        (theorem(title=r"\nm{Pair\_of}"), "type"),
        (theorem(r"It holds. \nm{le\_twice} (special case)"), "special case"),
        (theorem(r"\begin{enumerate}\item A. \nm{le\_twice} \item B.\end{enumerate}"), "parts: 1"),
    ],
)
def test_a_link_that_is_not_whole_lifts_nothing(linked, body, note):
    result = linked(body, MACROS)
    assert (result.first["thm:a"].covers, result.statuses["thm:a"]) == ("partial", "open")
    assert note in result.first["thm:a"].note


def test_a_name_for_each_item_is_the_whole_claim(linked):
    items = r"\begin{enumerate}\item A. \nm{twice\_one} \item B. \nm{twice\_zero}\end{enumerate}"
    assert linked(theorem(items), MACROS).statuses == {"thm:a": "scanned"}


@pytest.mark.parametrize("definition", [r"\texttt{#1}", r"\href{https://example.org/#1}{L}", ""])
def test_a_lean_tag_outside_a_blueprint_may_be_short(linked, definition):
    result = linked(
        theorem(r"\lean{le\_twice} It holds."), rf"\newcommand{{\lean}}[1]{{{definition}}}"
    )
    assert result.names == {"thm:a": ["Toy.le_twice"]}


def test_a_label_that_is_a_theorems_name_is_a_guess(linked):
    result = linked(claim("le_twice"))
    assert result.names == {}
    assert result.said("suggested-link") == "`le_twice` may be Toy.le_twice: its label is this name"
