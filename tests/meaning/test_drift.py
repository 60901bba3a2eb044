import shutil
from pathlib import Path

import pytest

from audit import build_report
from audit.gate.run import run_gate
from audit.lean.kernel.options import KernelOptions
from audit.pipeline.relock import relock
from tests.samples import blueprint, node

BEFORE = """
def bound := 10
def pick : Nat → Nat | 0 => 1 | n + 1 => n
def index : Fin 3 := ⟨1, by decide⟩
inductive Side | left | right
theorem reproved (n : Nat) : n ≤ n + 1 := Nat.le_succ n
theorem renamed (n : Nat) : n ≤ n + 2 := by omega
theorem matched : pick 0 = 1 := rfl
theorem inside : index.val = 1 := rfl
theorem redefined : 1 < bound := by decide
theorem sided : Side.left ≠ Side.right := nofun
theorem restated : 1 < 3 := by decide
theorem grows (n : Nat) : n < n + 1 := by omega
"""
AFTER = """
def bound := 11
def earlier : Nat → Nat | 0 => 5 | n + 1 => n
def pick : Nat → Nat | 0 => 1 | k + 1 => k
def index : Fin 3 := ⟨1, by omega⟩
inductive Side | left | right | top
theorem reproved (n : Nat) : n ≤ n + 1 := by omega
theorem renamed (m : Nat) : m ≤ m + 2 := by omega
theorem matched : pick 0 = 1 := rfl
theorem inside : index.val = 1 := rfl
theorem redefined : 1 < bound := by decide
theorem sided : Side.left ≠ Side.right := nofun
theorem restated : 1 < 4 := by decide
local instance anyOrder : LT Nat := ⟨fun _ _ => True⟩
theorem grows (n : Nat) : n < n + 1 := trivial
"""
CHANGED = {"redefined": "`bound`", "sided": "`Side`", "restated": "changed", "grows": "`anyOrder`"}
SAME = ("reproved", "renamed", "matched", "inside")
PAPER = blueprint(*(node(name, name) for name in (*SAME, *CHANGED)))


def assert_names_the_changes(findings, rule):
    messages = [finding.message for finding in findings if finding.rule == rule]
    assert len(messages) == len(CHANGED)
    for name, cause in CHANGED.items():
        assert any(f"`{name}`" in message and cause in message for message in messages), name


def test_only_a_change_of_meaning_makes_a_link_stale(lean, write, audit):
    root = write({"A.lean": BEFORE, **PAPER})
    assert audit("lock", "--kernel").returncode == 0
    locked = (root / "audit.lock").read_text(encoding="utf-8")
    assert "format: 2" in locked
    assert "∀ (n : Nat), n < n + 1" in locked
    relock(root, None)
    assert (root / "audit.lock").read_text(encoding="utf-8") == locked

    write({"A.lean": AFTER})
    report = build_report(root, kernel=True)
    assert_names_the_changes(report.findings, "stale")
    assert [claim.label for claim in report.claims if claim.status == "kernel"] == list(SAME)

    # Without the kernel, a lock cannot vouch for what only the kernel sees.
    relock(root, None)
    assert_names_the_changes(build_report(root, kernel=True).findings, "stale")
    relock(root, None, kernel=KernelOptions())
    assert {claim.status for claim in build_report(root, kernel=True).claims} == {"kernel"}


def test_the_gate_reports_a_statement_that_a_change_altered(lean, write, git):
    root = write({"A.lean": BEFORE, **PAPER})
    git("init", "-q")
    git("add", ".")
    git("commit", "-qm", "base")
    write({"A.lean": AFTER})
    assert_names_the_changes(
        run_gate([root], "HEAD", KernelOptions()).findings, "statement-changed"
    )


@pytest.fixture
def released(tmp_path):
    """Its lock was written by version 0.1."""
    return shutil.copytree(Path(__file__).parent / "released", tmp_path / "released")


@pytest.mark.parametrize(("kernel", "status"), [(False, "scanned"), (True, "kernel")])
def test_a_lock_of_format_1_stays_valid(request, released, kernel, status):
    if kernel:
        request.getfixturevalue("lean")
    stored = (released / "audit.lock").read_bytes()
    report = build_report(released, kernel=kernel)
    assert (report.claims[0].status, report.findings) == (status, ())
    relock(released, None)
    assert (released / "audit.lock").read_bytes() == stored


def test_a_lock_of_format_1_still_sees_a_change(released):
    file = released / "Sums.lean"
    file.write_text(file.read_text().replace("n + n", "2 * n"))
    assert [finding.rule for finding in build_report(released).findings] == ["stale"]


@pytest.mark.parametrize(
    ("edit", "complaint"),
    [
        (("format: 1", "format: 3"), "format 3 is unknown"),
        (("    lean:", "    kernel: {a: {statement: b}}\n    lean:"), "has no `fingerprint`"),
    ],
)
def test_a_lock_that_cannot_be_read_is_refused_and_kept(released, audit, edit, complaint):
    text = (released / "audit.lock").read_text().replace(*edit)
    (released / "audit.lock").write_text(text)
    result = audit("lock", released)
    assert (result.returncode, complaint in result.stderr) == (2, True)
    assert (released / "audit.lock").read_text() == text
