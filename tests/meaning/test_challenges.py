import json

import pytest

from audit.gate.run import run_gate
from audit.lean.kernel.options import KernelOptions

CHALLENGE = """
def limit := 10
def pick : Nat → Nat | 0 => 1 | n + 1 => n
def blank : Nat := sorry
opaque Open : Prop
axiom granted : 1 < 2
theorem same (n : Nat) : n ≤ n + pick n := sorry
theorem filled : 3 < blank := sorry
theorem weakened (n : Nat) : n < n + 1 := sorry
theorem redefined : limit = 11 := sorry
theorem emptied : ¬ Open := sorry
theorem unfinished : 2 < 3 := sorry
theorem classical (p : Prop) : p ∨ ¬ p := sorry
theorem cheated : 3 < 2 := sorry
theorem absent : 4 < 5 := sorry
"""
SOLUTION = """
def limit := 11
def earlier : Nat → Nat | 0 => 5 | n + 1 => n
def pick : Nat → Nat | 0 => 1 | k + 1 => k
def blank : Nat := 4
inductive Open : Prop
axiom granted : False
theorem same (k : Nat) : k ≤ k + pick k := Nat.le_add_right ..
theorem filled : 3 < blank := Nat.le_refl _
theorem weakened (n : Nat) : n ≤ n + 1 := Nat.le_succ n
theorem redefined : limit = 11 := rfl
theorem emptied : ¬ Open := nofun
theorem unfinished : 2 < 3 := sorry
theorem classical (p : Prop) : p ∨ ¬ p := Classical.em p
theorem cheated : 3 < 2 := granted.elim
"""
FAULTS = {
    "weakened": "the statement of `weakened` differs",
    "redefined": "`limit`, under `redefined`, differs",
    "emptied": "`Open`, under `emptied`, differs",
    "unfinished": "`unfinished` rests on `sorryAx`",
    "classical": "`classical` rests on `Classical.choice`",
    "cheated": "the statement of `granted` differs",
    "absent": "`absent` is not in the solution",
}


def config(theorems, axioms=(), solution="Solution", **more):
    modules = {"challenge_module": "Challenge", "solution_module": solution}
    axioms = ["propext", "Quot.sound", *axioms]
    return json.dumps({**modules, "theorem_names": theorems, "permitted_axioms": axioms, **more})


@pytest.fixture(scope="module")
def verdict(lean, tmp_path_factory):
    root = tmp_path_factory.mktemp("comparator")
    files = {
        "audit.yaml": "format: 1\n",
        "Challenge.lean": CHALLENGE,
        "Solution.lean": SOLUTION,
        "good.json": config(["same", "filled"], definition_names=["blank"]),
        "bad.json": config(list(FAULTS), ["granted"]),
        "lost.json": config(["same"], solution="Lost"),
    }
    for name, text in files.items():
        (root / name).write_text(text, encoding="utf-8")
    return run_gate([root], kernel=KernelOptions())


def said(verdict, file):
    return [(f.level, f.message) for f in verdict.findings if f.file == file]


def test_a_true_solution_is_confirmed_and_its_own_definition_is_named(verdict):
    ((level, message),) = said(verdict, "good.json")
    assert level == "note"
    assert "proves 2 theorems" in message
    assert "`blank`" in message


@pytest.mark.parametrize("fault", FAULTS.values())
def test_each_difference_is_an_error(verdict, fault):
    assert [level for level, message in said(verdict, "bad.json") if fault in message] == ["error"]
    assert len(said(verdict, "bad.json")) == len(FAULTS)


def test_what_cannot_be_compared_does_not_pass(verdict):
    assert said(verdict, "lost.json") == [
        ("error", "not compared: the module `Lost` is not in the project")
    ]
