"""The guess at the main theorem takes the authors' word before the graph."""

import pytest

from audit import build_report
from audit.claims.main_theorem import guess_main
from tests.render.reports import claim
from tests.samples import claim as theorem
from tests.samples import paper


def titled(label, title):
    return theorem(label).replace(r"{theorem}\label", rf"{{theorem}}[{title}]\label")


def abstract(text):
    return rf"\begin{{abstract}}{text}\end{{abstract}}"


@pytest.mark.parametrize(
    ("first", "expected"),
    [
        (theorem("thm:main"), "thm:main"),
        (theorem("MainTheorem"), "MainTheorem"),
        (titled("a", "Main result"), "a"),
        (abstract(r"We prove Theorem~\ref{a}.") + theorem("a"), "a"),
        (abstract("We prove a Sharp cutoff.") + titled("a", "Sharp cutoff"), "a"),
        (r"\title{On sphere eversion}" + theorem("thm:sphere_eversion"), "thm:sphere_eversion"),
        (theorem("thm:main-estimate") + theorem("thm:main"), "thm:main"),
        (r"\title{Gauss's Last Conjecture}" + theorem("GLC"), "GLC"),
        (theorem("thm:domain"), "top"),
        (titled("a", "First step of the main theorem"), "top"),
        (r"\title{The theorem}" + theorem("thm:theorem"), "top"),
    ],
)
def test_the_authors_word_comes_before_the_graph(write, first, expected):
    others = theorem("x") + theorem("y") + theorem("top", proof=r"\ref{x} and \ref{y}")
    report = build_report(write({"p.tex": paper(first + others)}))
    assert (report.main, report.main_is_guess) == ((expected,), True)


def test_listed_results_come_before_a_label():
    claims = [claim(label, kind="theorem") for label in ("thm:main", "a", "b")]
    assert guess_main(claims, listed=["b", "a"]) == ("a", "b")


def test_a_definition_is_never_the_main_theorem():
    assert guess_main([claim("main", is_definition=True), claim("a")]) == ("a",)
