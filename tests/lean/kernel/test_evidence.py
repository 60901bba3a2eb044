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
        *("scanned", "unresolved", "tainted", "unresolved", "scanned", "scanned", "scanned")
    ]
    result = report("--kernel", "--lean", lean)
    assert list(result.statuses.values()) == [
        *("kernel", "tainted", "kernel", "kernel", "failed", "scanned", "scanned")
    ]
    assert "4.33.0" in result.claims["good"]["evidence"][0]["detail"]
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


def excusing(declaration):
    exception = f"{{rule: sorry, declaration: {declaration}, reason: It is known.}}"
    return {"audit.yaml": f"gate: {{exceptions: [{exception}]}}"}


def test_every_hole_outside_the_gated_paths_counts_unless_it_is_excused(write, gate):
    write(
        {
            "Draft.lean": """\
                theorem near : 1 = 1 := sorry
                theorem deep : 2 = 2 := sorry
                theorem between : 2 = 2 := deep
                """,
            "Tiles.lean": """\
                import Draft
                theorem one : 1 = 1 := near
                theorem both : 1 = 1 ∧ 2 = 2 := ⟨near, between⟩
                """,
        }
    )
    assert gate("Tiles.lean") == (1, [("kernel-axiom", "one"), ("kernel-axiom", "both")])
    write(excusing("near"))
    assert gate("Tiles.lean") == (1, [("kernel-axiom", "both")])


def test_an_exception_covers_the_helpers_that_lean_makes(write, gate):
    text = """\
        structure gapBlock where
          size : Nat
          nonempty : 0 < size := sorry
        def gapLoop (n : Nat) : Fin 1 := go n
        where go : Nat → Fin 1
          | 0 => ⟨1, sorry⟩
          | n + 1 => go n
        """
    write({"A.lean": text, **excusing("gap*")})
    assert gate() == (0, [])
