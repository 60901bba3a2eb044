import pytest

from audit import build_report
from audit.lean.kernel.soundness import soundness_note
from audit.meaning.yaml_edit import with_values
from tests.samples import blueprint, node

LEAN = """
axiom postulate : 1 < 2
def later : Nat := sorry
theorem gap : 2 < 3 := sorry
theorem result (p : Prop) : (p ∨ ¬ p) ∧ 2 < 3 ∧ 1 < 2 := ⟨Classical.em p, gap, postulate⟩
theorem clean : 1 = 0 + 1 := rfl
"""
REPORTED = """\
project: {name: Toy}   # Kept.
status:
  scope: >-
    Everything.
  sorry_count: 0  # So we hope.
  axioms:
    - propext
  main_results:
  - declaration: result
    sorry_count: 0
    axioms: [propext, Classical.choice, Quot.sound]
  - {declaration: clean, sorry_count: 0, axioms: []}
review: {status: unchecked}
"""
FILLED = """\
project: {name: Toy}   # Kept.
status:
  scope: >-
    Everything.
  sorry_count: 2  # So we hope.
  axioms:
    - "propext"
    - "Classical.choice"
    - "Quot.sound"
    - "postulate"
  main_results:
  - declaration: result
    sorry_count: 1
    axioms: ["propext", "Classical.choice", "Quot.sound", "postulate"]
  - {declaration: clean, sorry_count: 0, axioms: []}
  sorry_in_definitions: 1
review: {status: unchecked}
"""


def test_what_a_project_understates_is_an_error_until_it_is_filled_in(lean, write, audit):
    root = write({"A.lean": LEAN, "formalization.yaml": REPORTED, **blueprint(node("a", "clean"))})
    findings = [f for f in build_report(root, kernel=True).findings if f.rule == "formalization"]
    assert [(f.level, f.line) for f in findings] == [("error", line) for line in (5, 6, 10, 11)]
    assert "`gap`" in findings[2].message
    assert "`postulate`" in findings[3].message
    assert audit("formalization").returncode == 1
    assert (root / "formalization.yaml").read_text() == REPORTED

    assert audit("formalization", "--write").returncode == 0
    assert (root / "formalization.yaml").read_text() == FILLED
    assert "7 fields: no findings" in audit("formalization").stdout


def test_nothing_is_filled_in_from_a_project_that_does_not_build(lean, write, audit):
    root = write({"A.lean": "theorem result : 1 = 2 := rfl", "formalization.yaml": REPORTED})
    result = audit("formalization", "--write")
    assert (result.returncode, "A.lean" in result.stderr) == (2, True)
    assert (root / "formalization.yaml").read_text() == REPORTED


@pytest.mark.parametrize(
    ("before", "value", "after"),
    [
        ("s:\n  k: 0 # c\n", 2, "s:\n  k: 2 # c\n"),
        ("s:\n  k:\n  z: 1\n", 2, "s:\n  k: 2\n  z: 1\n"),
        ("\ufeffs:\r\n  z: é # c\r\nt: 1\r\n", 2, "\ufeffs:\r\n  z: é # c\r\n  k: 2\r\nt: 1\r\n"),
        ("s:\n  z: |\n    a\n\nt: 1", 2, "s:\n  z: |\n    a\n  k: 2\n\nt: 1"),
        ("s: {z: 1}", ["a"], 's: {z: 1, k: ["a"]}'),
        ("s:\n  k:\n  - a\n  - b\n  z: 1\n", [], "s:\n  k:\n    []\n  z: 1\n"),
        ("t: &x [a]\ns:\n  k: *x\n", ["b"], 't: &x [a]\ns:\n  k: ["b"]\n'),
        ("s:\n  k: &x [a]\nt: *x\n", ["b"], None),
        ("s: &x\n  k: 1\nt: *x\n", 2, None),
    ],
)
def test_an_edit_changes_its_value_and_nothing_else(before, value, after):
    assert with_values(before, {("s",): {"k": value}}) == after


@pytest.mark.parametrize(
    ("lean_version", "named"),
    [("Lean 4.24.0", "4.33.1"), ("Lean 4.33.0", "4.33.1"), ("Lean 4.34.1-rc1", "4.34.1")],
)
def test_a_later_soundness_fix_is_named(lean_version, named):
    assert named in soundness_note(lean_version)


@pytest.mark.parametrize("lean_version", ["Lean 4.34.1", "Lean 4.100.0", "unknown"])
def test_no_fix_is_invented(lean_version):
    assert soundness_note(lean_version) is None


def test_the_report_says_so(examined):
    assert soundness_note(examined.kernel) in examined.kernel_notes
