import subprocess
import sys

import pytest

CLEAN = "theorem fine : 1 = 1 := rfl -- no sorry here\n"
HOLE = "theorem hole : 1 = 2 := sorry\n"


def test_the_three_ways_round_a_proof_fail_with_no_configuration(write, gate):
    write({"A.lean": HOLE + "axiom magic : False\ntheorem big : 1 < 2 := by native_decide\n"})
    assert gate() == (
        1,
        [
            ("sorry", "error", "A.lean", 1),
            ("axiom", "error", "A.lean", 2),
            ("native", "error", "A.lean", 3),
        ],
    )


def test_a_pass_says_that_nothing_was_compiled(write, audit):
    write({"A.lean": CLEAN})
    result = audit("gate")
    assert result.returncode == 0
    assert result.stdout == (
        "Gate passed: no findings in 1 file.\n"
        "The source was scanned, not compiled. Imports of other files were not followed.\n"
    )


def test_text_shows_the_line_and_a_caret(write, audit):
    write({"A.lean": HOLE})
    lines = audit("gate").stdout.splitlines()
    assert lines[0].startswith("A.lean:1:25: error[sorry]")
    assert lines[1:3] == ["    1 | " + HOLE.strip(), "      | " + " " * 24 + "^^^^^"]


@pytest.mark.parametrize(
    "files",
    [
        {"README.md": "sorry"},
        {"A.lean": CLEAN, ".gitignore": "*.lean"},
        {"A.lean": CLEAN, "audit.yaml": "gate: {exclude: A.lean}"},
        {"A.lean": CLEAN, "audit.yaml": "gate: {paths: Missing}"},
    ],
)
def test_auditing_nothing_is_no_pass(write, audit, files):
    write(files)
    result = audit("gate")
    assert (result.returncode, result.stdout) == (2, "")
    assert "remedy" in result.stderr


def test_a_missing_path_is_refused_even_beside_a_good_one(write, audit):
    write({"A.lean": CLEAN})
    result = audit("gate", "A.lean", "Typo.lean")
    assert result.returncode == 2
    assert "Typo.lean" in result.stderr


def test_ignored_files_and_dependencies_are_left_out(write, gate):
    write(
        {
            "A.lean": CLEAN,
            ".gitignore": "scratch/\n",
            "scratch/B.lean": HOLE,
            ".lake/packages/dep/C.lean": HOLE,
        }
    )
    assert gate() == (0, [])


def test_a_subfolder_is_gated_under_the_policy_above_it(write, gate):
    policy = "gate: {exclude: Lib/Draft.lean, levels: {sorry: warning}}"
    root = write({"audit.yaml": policy, "Lib/A.lean": HOLE, "Lib/Draft.lean": HOLE, "B.lean": HOLE})
    assert gate(cwd=root / "Lib") == (0, [("sorry", "warning", "A.lean", 1)])


def test_a_project_named_from_outside_brings_its_policy(write, gate):
    policy = "gate: {paths: Lib, levels: {sorry: note}}"
    write({"one/audit.yaml": policy, "one/Lib/A.lean": HOLE, "one/B.lean": HOLE})
    assert gate("one") == (0, [("sorry", "note", "one/Lib/A.lean", 1)])


def test_listings_in_a_paper_are_gated_at_their_lines(write, gate):
    listing = f"Text.\n\\begin{{lstlisting}}[language=lean]\n{HOLE}\\end{{lstlisting}}\n"
    write({"paper.tex": listing})
    assert gate("paper.tex") == (1, [("sorry", "error", "paper.tex", 3)])


def test_a_plain_run_loads_nothing_heavy(write):
    root = write({"A.lean": CLEAN})
    command = [sys.executable, "-X", "importtime", "-m", "audit", "gate", "A.lean"]
    log = subprocess.run(command, cwd=root, capture_output=True, text=True, check=True).stderr
    loaded = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "audit.gate.policy" in loaded
    heavy = {"rich", "jinja2", "audit.claims", "audit.lean.kernel.build", "audit.gate.change"}
    assert not loaded & heavy
