"""The audit of the Moser paper."""

import os
import re
from collections import Counter
from dataclasses import fields, replace
from fractions import Fraction

import pytest

from audit import Context, Status, build_report
from audit.evidence.figures import Known, evaluate
from audit.evidence.numbers import Judge
from audit.manifest import project
from audit.plugins.moser import PAPER, make_plugin


@pytest.fixture(scope="module")
def paper(shared):
    return shared("paper/moser-triangle.tex")


@pytest.fixture(scope="module")
def audited(repository, paper):
    return build_report(repository, paper=paper)


def test_the_claims_are_those_of_the_paper(audited):
    kinds = Counter(claim.kind for claim in audited.claims if not claim.loose)
    assert kinds == {"theorem": 6, "proposition": 8, "lemma": 9, "corollary": 4}
    assert audited.passed


def test_nothing_is_overclaimed(audited):
    checked = [c.label for c in audited.claims if c.status.machine_checked and not c.loose]
    assert checked == ["lem:exact-ledger"]
    for label in ("prop:lambda-gap", "thm:unconditional-Bellman", "thm:one-delimiter"):
        assert audited.by_label[label].overall is Status.PROSE
    assert audited.by_label["finite:two-delimiter"].status is Status.EXACT
    assert audited.by_label["loose:original-cells"].status is Status.OPEN
    theirs = {e.status for c in audited.claims for e in c.evidence if "Triangular" in e.ref}
    assert theirs == {Status.SCANNED}


def test_without_lean_the_main_theorems_are_scanned(audited):
    for label in ("thm:unconditional-Bellman", "cor:unconditional-cover"):
        assert audited.by_label[label].status is Status.SCANNED
    ours = {e.status for c in audited.claims for e in c.evidence if e.ref.startswith("Moser.")}
    assert ours == {Status.SCANNED}


def test_the_main_theorems_are_not_even_scanned_without_a_family(moser):
    (moser / "certificates/two-delimiter.json").unlink()
    claim = build_report(moser).by_label["thm:unconditional-Bellman"]
    assert claim.status is Status.PROSE
    assert {e.covers for e in claim.evidence} == {"partial"}


def test_the_gap_is_an_objection_with_a_check_and_lifts_nothing(audited):
    (claim,) = (claim for claim in audited.claims if claim.objection)
    assert (claim.label, claim.status) == ("lem:fan-ledger-interface", Status.PROSE)
    assert claim.objection.check.status is Status.EXACT
    assert claim.objection.note.startswith("Model-labelled")


def test_only_the_empty_theorem_is_called_hollow(audited):
    hollow = {f.declaration for f in audited.findings if f.rule == "hollow"}
    assert hollow == {"MoserTriangularPlanarUpgrade.selectedLambdaGap_of_inputs"}
    assert not [f for f in audited.findings if f.rule in ("stale", "stale-number")]


def test_without_the_paper_the_table_says_so_and_fits(audit, repository):
    result = audit("report", cwd=repository)
    assert result.returncode == 0
    assert "The paper was not read" in result.stdout
    assert max(map(len, result.stdout.splitlines())) <= 80


def test_python_without_assertions_gives_the_same_report(audit, repository):
    environments = (os.environ, {**os.environ, "PYTHONOPTIMIZE": "2"})
    runs = [audit("report", "--format", "json", cwd=repository, env=env) for env in environments]
    assert runs[0].stdout == runs[1].stdout != ""


def changed(name):
    value = getattr(PAPER, name)
    step = Fraction(1, 1000) if isinstance(value, Fraction) else 1
    return replace(PAPER, **{name: (0, 1, 2, 3, 4) if name == "ranks" else value + step})


@pytest.mark.parametrize("name", [field.name for field in fields(PAPER)])
def test_some_check_depends_on_each_constant(repository, name):
    constants = (
        replace(PAPER, endpoint_y=Fraction(-1, 2)) if name == "endpoint_y" else changed(name)
    )
    outcomes = (check(Context(repository)) for check in make_plugin(constants).checks.values())
    assert not all(outcome.passed for outcome in outcomes)


def test_a_changed_constant_fails_the_claims_that_depend_on_it(repository, monkeypatch):
    monkeypatch.setattr(project, "load_plugin", lambda name: make_plugin(changed("mu")))
    report = build_report(repository)
    for label in ("lem:exact-ledger", "loose:mass", "thm:unconditional-Bellman"):
        assert report.by_label[label].status is Status.FAILED
    assert report.by_label["loose:five-rank"].status is Status.EXACT
    assert report.by_label["cor:reflected-far"].overall is Status.FAILED
    assert not report.passed


def test_every_long_number_is_accounted_for_or_explained(audited):
    states = Counter(entry.state for entry in audited.numbers.entries)
    assert (states.keys(), states["explained"]) == ({"accounted", "explained"}, 10)


def test_every_long_run_of_digits_lies_in_a_figure_that_was_found(audited, paper):
    found = {}
    for number in audited.paper.numbers:
        for line in (number.line, number.line + 1):
            found[line] = found.get(line, "") + number.text
    missed = [
        (line, digits)
        for line, text in enumerate(paper.read_text().split("\n"), 1)
        for digits in re.findall(r"(?<![\w.])\d{5,}|(?<=\.)\d{5,}|(?<=sqrt\{)\d{5,}", text)
        if digits not in found.get(line, "")
    ]
    assert missed == []


def test_any_changed_digit_of_any_occurrence_is_caught(audited):
    evidence = [e for claim in audited.claims for e in claim.evidence]
    values = {f"{e.ref}: {name}": value for e in evidence for name, value in e.values.items()}
    statements = {e.ref: e.lean for e in evidence if e.lean}
    judge, known = Judge(values, statements, {}, {audited.paper.file}), Known(values)
    tried, missed = 0, []
    for number, entry in zip(audited.paper.numbers, audited.numbers.entries, strict=True):
        for index, digit in enumerate(number.text if entry.state == "accounted" else ""):
            for other in sorted(set("0123456789") - {digit}) if digit.isdigit() else ():
                text = number.text[:index] + other + number.text[index + 1 :]
                # A change can give another true figure, as from a rounded to a truncated one.
                if (int(other) - int(digit)) % 10 in (1, 9) and not known.find(text):
                    tried += 1
                    if judge.state_of(number._replace(text=text))[0] != "wrong":
                        missed.append((number.line, text, evaluate(text)))
    assert (missed, tried > 5000) == ([], True)


def test_a_wrong_digit_is_an_error_on_its_line_with_the_right_value(
    report, repository, paper, write
):
    lines = paper.read_text().split("\n")
    edits = {
        119: ("82074390584", "82074390594"),
        1808: ("1123086", "1123186"),
        2302: ("823", "824"),
    }
    edits |= {1204: ("790927", "790926"), 1466: ("0.257878", "0.257877")}
    for line, (old, new) in edits.items():
        lines[line - 1] = lines[line - 1].replace(old, new)
    result = report(repository, "--paper", write({"p.tex": "\n".join(lines)}) / "p.tex")
    errors = {f["line"]: f["message"] for f in result.findings if f["level"] == "error"}
    assert (result.code, errors.keys()) == (1, edits.keys())
    assert "82074390584/84861020075" in errors[119]
