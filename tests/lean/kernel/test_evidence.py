"""`--kernel` in the report and in the gate."""

import json

from tests.samples import blueprint, node

PROJECT = {
    "Good.lean": """\
        theorem good : 1 = 1 := rfl
        instance hidden : Inhabited Empty := ⟨sorry⟩
        theorem viaInstance : False := (default : Empty).elim
        theorem unused : 2 = 2 := by first | rfl | sorry
        macro "declare" n:ident : command => `(theorem $n : True := trivial)
        declare made
        """,
    "Bad.lean": "theorem bad : 1 = 2 := rfl\ntheorem beside : 1 = 1 := rfl\n",
    "Far.lean": "import Mathlib\ntheorem far : 1 = 1 := rfl\n",
}


def test_the_report_goes_exactly_as_far_as_lean_did(write, report, lean):
    names = ("good", "viaInstance", "unused", "made", "bad", "beside", "far")
    write({**PROJECT, **blueprint(*(node(name, name, done=False) for name in names))})
    assert list(report().statuses.values()) == [
        *("scanned", "scanned", "tainted", "unresolved", "scanned", "scanned", "scanned")
    ]
    result = report("--kernel", "--lean", lean)
    assert list(result.statuses.values()) == [
        *("kernel", "tainted", "kernel", "kernel", "failed", "scanned", "scanned")
    ]
    assert "4.28.0-pre" in result.claims["good"]["evidence"][0]["detail"]
    assert "lacks the import Mathlib" in result.claims["far"]["evidence"][0]["detail"]
    assert result.code == 1


def test_the_gate_reports_where_the_two_differ(write, audit, lean):
    write(PROJECT)
    result = audit("gate", "Good.lean", "--kernel", "--lean", lean, "--format", "json")
    found = [(f["rule"], f["declaration"]) for f in json.loads(result.stdout)["findings"]]
    assert found == [
        ("sorry", "hidden"),
        ("kernel-axiom", "viaInstance"),
        ("kernel-differs", "unused"),
        ("sorry", "unused"),
    ]


def test_a_gate_without_leans_verdict_does_not_pass(write, audit, lean):
    write(PROJECT)
    result = audit("gate", "Far.lean", "--kernel", "--lean", lean)
    assert (result.returncode, "Gate incomplete" in result.stdout) == (2, True)


def test_against_a_base_only_the_hole_that_the_change_reaches_counts(git, write, audit, lean):
    write({"Good.lean": PROJECT["Good.lean"]})
    for step in (["init"], ["add", "--all"], ["commit", "--message", "Base"]):
        git(*step)
    write({"New.lean": "import Good\ntheorem fresh : 1 = 2 := (default : Empty).elim\n"})
    result = audit("gate", "--base", "HEAD", "--kernel", "--lean", lean, "--format", "json")
    found = [(f["rule"], f["declaration"]) for f in json.loads(result.stdout)["findings"]]
    assert (result.returncode, found) == (1, [("kernel-axiom", "fresh")])
