"""No edit lets a change excuse itself."""

import pytest

CLEAN = "theorem clean : 1 = 1 := rfl\n"
NEW = "theorem new : False := sorry\n"
SORRY = ("sorry", "error", "Lib/B.lean", 1)


@pytest.mark.parametrize(
    "edit",
    [
        {"audit.yaml": "gate: {levels: {sorry: off}}"},
        {"audit.yaml": "gate: {exclude: Lib/B.lean}"},
        {"audit.yaml": "gate: {paths: Lib/A.lean}"},
        {"audit.yaml": "gate: {exceptions: [{rule: sorry, path: Lib, reason: Trust me.}]}"},
        {"Lib/audit.yaml": "gate: {levels: {sorry: off}}"},
        {".gitignore": "B.lean\n"},
        {"Lib/.gitignore": "*\n"},
        {".gitattributes": "*.lean export-ignore binary\n"},
    ],
)
def test_policy_and_git_files_of_the_change_do_not_apply(branch_from, commit, gate, edit):
    branch_from({"Lib/A.lean": CLEAN})
    commit({"Lib/B.lean": NEW, **edit})
    for arguments in ([], ["Lib"]):
        code, findings = gate("--base", "main", *arguments)
        assert (code, SORRY in findings) == (1, True)


def test_an_edited_policy_is_pointed_out(branch_from, commit, gate):
    branch_from({"A.lean": CLEAN})
    commit(
        {"A.lean": CLEAN + "axiom magic : False\n", "audit.yaml": "gate: {allowed_axioms: magic}"}
    )
    assert gate("--base", "main") == (
        1,
        [("axiom", "error", "A.lean", 2), ("policy-changed", "note", "audit.yaml", 1)],
    )


def test_deleting_the_manifest_keeps_its_levels(branch_from, commit, git, gate):
    branch_from({"A.lean": CLEAN, "audit.yaml": "gate: {levels: {unsafe: error}}"})
    git("rm", "--quiet", "audit.yaml")
    commit({"B.lean": "unsafe def f := 1\n"})
    code, findings = gate("--base", "main")
    assert (code, ("unsafe", "error", "B.lean", 1) in findings) == (1, True)


@pytest.mark.parametrize("file", [".lake/packages/dep/B.lean", ".hidden/B.lean"])
def test_a_tracked_file_in_a_skipped_folder_is_gated(branch_from, commit, gate, file):
    branch_from({"A.lean": CLEAN})
    commit({file: NEW})
    assert gate("--base", "main") == (1, [("sorry", "error", file, 1)])


def test_export_ignore_in_the_base_hides_neither_policy_nor_source(branch_from, commit, gate):
    branch_from(
        {
            ".gitattributes": "* export-ignore\n",
            "audit.yaml": "gate: {levels: {newly-tainted: warning}}",
            "A.lean": NEW + CLEAN,
        }
    )
    commit({"A.lean": NEW + CLEAN.replace("rfl", "new.elim")})
    assert gate("--base", "main") == (0, [("newly-tainted", "warning", "A.lean", 2)])


def test_a_hole_in_an_excluded_file_still_taints(branch_from, commit, gate):
    branch_from({"A.lean": CLEAN, "audit.yaml": "gate: {exclude: Draft}"})
    commit({"Draft/B.lean": NEW, "A.lean": "import Draft.B\n" + CLEAN.replace("rfl", "new.elim")})
    assert gate("--base", "main") == (1, [("newly-tainted", "error", "A.lean", 2)])


def test_a_theorem_moved_out_of_the_gated_files_must_stay_clean(branch_from, commit, gate):
    branch_from({"A.lean": CLEAN, "audit.yaml": "gate: {exclude: Draft}"})
    commit({"A.lean": "import Draft.B\n", "Draft/B.lean": CLEAN.replace("rfl", "sorry")})
    assert gate("--base", "main") == (1, [("newly-tainted", "error", "Draft/B.lean", 1)])


def test_a_hole_moved_into_the_gated_files_is_new(branch_from, commit, git, gate):
    branch_from({"Lib/A.lean": CLEAN, "Draft/B.lean": NEW, "audit.yaml": "gate: {exclude: Draft}"})
    git("mv", "Draft/B.lean", "Lib/B.lean")
    commit({})
    assert gate("--base", "main") == (1, [SORRY])


def test_a_renamed_library_is_gated_under_its_new_name(branch_from, commit, git, gate):
    branch_from(
        {"Old/A.lean": "theorem old : False := sorry\n", "audit.yaml": "gate: {paths: Old}"}
    )
    git("mv", "Old", "Lib")
    commit({"Lib/B.lean": NEW, "audit.yaml": "gate: {paths: Lib}"})
    assert gate("--base", "main") == (1, [SORRY, ("policy-changed", "note", "audit.yaml", 1)])


@pytest.mark.parametrize("policy", ["gate: {allowed_axioms: known}", "gate:"])
def test_an_old_axiom_cannot_be_restated(branch_from, commit, gate, policy):
    text = "def Fact := 1 = 1\naxiom known : Fact\n"
    branch_from({"A.lean": text, "audit.yaml": policy})
    commit({"A.lean": text.replace("1 = 1", "1 = 2")})
    assert gate("--base", "main") == (1, [("axiom-restated", "error", "A.lean", 2)])


def test_a_tracked_link_that_leaves_the_project_is_no_pass(branch_from, commit, audit, tmp_path):
    branch_from({"A.lean": CLEAN})
    (tmp_path / "B.lean").symlink_to(tmp_path.parent / "Elsewhere.lean")
    commit({})
    result = audit("gate", "--base", "main")
    assert result.returncode == 2
    assert "B.lean" in result.stderr
