"""`--base` fails on what a change adds, and on nothing else."""

import pytest

from tests.samples import blueprint, node

OLD = """\
theorem old : 1 = 2 ∧ 2 = 3 := by
  constructor
  · sorry
  · omega
theorem clean : 1 = 1 := rfl
"""
NEW = "theorem new : False := sorry\n"


@pytest.fixture
def against_main(gate):
    return lambda *arguments, **options: gate("--base", "main", *arguments, **options)


def test_only_the_new_finding_is_reported(branch_from, commit, against_main):
    branch_from({"A.lean": OLD})
    commit({"A.lean": NEW + OLD})
    assert against_main() == (1, [("sorry", "error", "A.lean", 1)])


def test_uncommitted_and_untracked_work_counts(branch_from, write, against_main):
    branch_from({"A.lean": OLD})
    write({"B.lean": NEW})
    assert against_main() == (1, [("sorry", "error", "B.lean", 1)])


def test_a_second_sorry_in_one_declaration_is_new(branch_from, commit, against_main):
    branch_from({"A.lean": OLD.replace("· sorry\n  · omega", "· omega\n  · sorry")})
    commit({"A.lean": OLD.replace("· sorry\n  · omega", "· exact sorry\n  · sorry")})
    assert against_main() == (1, [("sorry", "error", "A.lean", 3)])


def test_closing_one_hole_does_not_pay_for_another(branch_from, commit, against_main):
    branch_from({"A.lean": OLD + "example : 2 = 2 := sorry\n"})
    commit({"A.lean": OLD.replace("sorry", "omega") + "example : False := sorry\n" + NEW})
    assert against_main() == (1, [("sorry", "error", "A.lean", 6), ("sorry", "error", "A.lean", 7)])


@pytest.mark.parametrize(
    "after",
    [
        {"A.lean": "-- A comment.\n\n" + OLD + "example : 2 = 2 := sorry\n#exit\n"},
        {"A.lean": OLD.replace("· sorry", "·\n    sorry") + "example :\n  2=2 := sorry\n#exit\n"},
        {"Lib/Renamed é.lean": OLD + "example : 2 = 2 := sorry\n#exit\n"},
        {"A.lean": "example : 2 = 2 := sorry\n#exit\n", "Split.lean": OLD},
        {"A.lean": OLD.replace("old", "renamed") + "example : 2 = 2 := sorry\n#exit\n"},
    ],
    ids=["shifted", "reformatted", "file renamed", "file split", "theorem renamed"],
)
def test_moving_a_finding_adds_nothing(branch_from, commit, git, against_main, after):
    branch_from({"A.lean": OLD + "example : 2 = 2 := sorry\n#exit\n"})
    git("rm", "--quiet", "A.lean")
    commit(after)
    assert against_main() == (0, [])


def test_an_option_moved_to_another_file_is_new(branch_from, commit, against_main):
    option = "set_option debug.skipKernelTC true\n"
    branch_from({"A.lean": option, "B.lean": "def b := 1\n"})
    commit({"A.lean": "def a := 1\n", "B.lean": option})
    code, findings = against_main()
    assert (code, [file for _, _, file, _ in findings]) == (1, ["B.lean"])


def test_a_clean_theorem_that_now_leans_on_an_old_hole_fails(branch_from, commit, audit):
    branch_from({"A.lean": OLD, "B.lean": "import A\ntheorem top : 1 = 1 := clean\n"})
    commit({"A.lean": OLD.replace("rfl", "(fun _ => rfl) old")})
    result = audit("gate", "--base", "main")
    assert result.returncode == 1
    assert "A.lean:5:" in result.stdout
    assert "top -> clean -> old" in result.stdout


def test_a_new_theorem_may_lean_on_an_old_hole(branch_from, commit, against_main):
    branch_from({"A.lean": OLD})
    commit({"A.lean": OLD + "theorem more : 1 = 2 := old.1\n"})
    assert against_main() == (0, [])


def test_reopening_a_proof_fails_where_sorry_is_only_a_warning(branch_from, commit, against_main):
    branch_from({"A.lean": OLD, "audit.yaml": "gate: {levels: {sorry: warning}}"})
    commit({"A.lean": OLD.replace("rfl", "sorry")})
    assert against_main() == (
        1,
        [("newly-tainted", "error", "A.lean", 5), ("sorry", "warning", "A.lean", 5)],
    )


def test_the_merge_base_counts_and_not_the_tip(branch_from, commit, git, against_main):
    branch_from({"A.lean": OLD})
    git("switch", "--quiet", "main")
    commit({"A.lean": OLD.replace("sorry", "omega"), "B.lean": NEW})
    git("switch", "--quiet", "change")
    commit({"B.lean": NEW})
    assert against_main() == (1, [("sorry", "error", "B.lean", 1)])


def test_it_works_in_and_below_a_nested_project(branch_from, commit, against_main, tmp_path):
    policy = "gate: {levels: {sorry: warning}}"
    branch_from({"one/audit.yaml": policy, "one/Lib/A.lean": OLD, "two/B.lean": OLD})
    commit({"one/Lib/A.lean": NEW + OLD, "two/B.lean": NEW})
    assert against_main(cwd=tmp_path / "one") == (0, [("sorry", "warning", "Lib/A.lean", 1)])
    assert against_main(cwd=tmp_path / "one/Lib") == (0, [("sorry", "warning", "A.lean", 1)])
    assert against_main("one") == (0, [("sorry", "warning", "one/Lib/A.lean", 1)])


def test_a_project_that_the_change_creates_is_all_new(branch_from, commit, against_main):
    branch_from({"README.md": "Soon."})
    commit({"one/A.lean": NEW})
    assert against_main("one") == (1, [("sorry", "error", "one/A.lean", 1)])


def test_a_change_may_mend_a_file_that_could_not_be_read(branch_from, commit, against_main):
    branch_from({"A.lean": b"def a := 1\0\n"})
    commit({"A.lean": "def a := 1\n"})
    assert against_main() == (0, [])


def test_a_claim_whose_status_fell_fails(branch_from, commit, against_main):
    branch_from({"A.lean": OLD, **blueprint(node("a", "clean"), node("b", done=False))})
    commit(blueprint(node("a", "clean"), node("b", "clean")))
    assert against_main() == (0, [])
    commit({"A.lean": OLD.replace("clean", "tidy")})
    assert against_main() == (
        1,
        [("status-fell", "error", "blueprint/src/web.tex", line) for line in (7, 8)],
    )
