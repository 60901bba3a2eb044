"""The opening sentences, the formal route and the next command."""

from dataclasses import replace

import pytest

from audit.claims.conclusion import conclude
from audit.claims.model import Evidence, Meaning, Step
from audit.claims.next_step import Invocation, next_step
from audit.claims.status import Status
from audit.claims.verdict import verdict
from audit.support.findings import Finding
from tests.render.reports import claim, formal_report, report_of


def linked(label, status, covers="full", meaning=None, chain=(), **fields):
    item = Evidence("lean", f"Toy.{label}", status, covers=covers, meaning=meaning, chain=chain)
    return claim(label, status if covers == "full" else Status.PROSE, evidence=(item,), **fields)


def concluded(*claims, **fields):
    return conclude(report_of(*claims, main=("main",), **fields))


def said(*claims, **fields):
    return " ".join(verdict(concluded(*claims, **fields)))


def test_the_counts_tell_uncompiled_from_unformalised():
    text = said(
        linked("main", Status.SCANNED),
        linked("a", Status.SCANNED),
        linked("b", Status.SCANNED, "partial"),
        claim("c"),
        linked("d", Status.SCANNED, is_definition=True),
    )
    assert (
        "Machine-checked: 0 of 4 claims. Formalised, not yet compiled: 2. Partial, conditional or"
        " stale Lean only: 1. Not formalised, or not linked: 1."
    ) in text
    assert "Overall" not in text


def test_definitions_beneath_are_not_counted_as_claims():
    main = linked("main", Status.SCANNED, uses=("a", "d"))
    text = said(main, claim("a"), claim("d", is_definition=True))
    assert "Overall: prose. It rests on 1 claim and 1 definition that no machine checked" in text
    assert "A proof that `--kernel` accepts needs none of the paper's lemmas." in text


def test_the_hole_under_the_main_theorem_is_named():
    chain = (Step("Toy.a", "T.lean", 9), Step("Toy.gap", "T.lean", 2))
    text = said(claim("main", uses=("a",)), linked("a", Status.TAINTED, chain=chain))
    assert "The weakest is `a`. The taint comes from `Toy.gap` (T.lean:2)." in text


@pytest.mark.parametrize(
    ("status", "overall", "spared"),
    [(Status.KERNEL, Status.KERNEL, True), (Status.SCANNED, Status.PROSE, False)],
)
def test_only_the_kernel_frees_a_claim_from_the_written_route(status, overall, spared):
    report = concluded(linked("main", status, uses=("a",)), claim("a"))
    main, lemma = report.claims
    assert (main.overall, main.bypasses, lemma.not_needed) == (overall, ("a",) * spared, spared)
    assert lemma.status is Status.PROSE
    assert ("takes another way" in " ".join(verdict(report))) == spared


@pytest.mark.parametrize(("proof_uses", "overall"), [((), Status.PROSE), (("def",), Status.KERNEL)])
def test_a_definition_in_the_statement_still_counts(proof_uses, overall):
    main = linked("main", Status.KERNEL, uses=("def",), proof_uses=proof_uses)
    assert concluded(main, claim("def", is_definition=True)).claims[0].overall is overall


def test_what_the_lean_proof_uses_is_needed():
    main = linked("main", Status.KERNEL, lean_uses=("a",))
    report = concluded(main, linked("a", Status.KERNEL, "partial"), claim("b"))
    assert [each.label for each in report.claims if each.not_needed] == ["b"]


def test_the_reading_list_is_counted_only_when_it_is_whole():
    report = formal_report()
    assert "To believe this, read these 2 definitions, 3 lines" in " ".join(verdict(report))
    main = report.by_label["thm:main"]
    unread = replace(main, evidence=(*main.evidence, Evidence("lean", "more", Status.KERNEL)))
    assert "To believe" not in " ".join(
        verdict(replace(report, claims=(*report.claims[:-1], unread)))
    )


def test_a_misleading_or_conditional_statement_is_in_the_verdict():
    meaning = Meaning("theorem t : P → False", (), ("P",), (Finding("vacuous", "warning", ""),))
    text = said(linked("main", Status.KERNEL, meaning=meaning))
    assert "may mislead: see the warnings (vacuous)" in text
    assert "conditional on `P`" in text


@pytest.mark.parametrize(
    ("status", "runs", "command"),
    [
        (Status.SCANNED, [], "audit report 'my paper' --kernel"),
        (Status.SCANNED, ["--sandbox"], "audit report 'my paper' --sandbox --kernel"),
        (Status.KERNEL, ["--kernel"], "audit why main 'my paper' --kernel"),
        (Status.FAILED, [], "audit why main 'my paper'"),
    ],
)
def test_the_next_command_audits_the_same_thing(status, runs, command):
    report = concluded(linked("main", status))
    assert next_step(report, Invocation(["my paper"], runs)).command == command
