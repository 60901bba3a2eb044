"""No configuration is silently ignored, and no lakefile or dependency is overlooked."""

import shutil

import pytest

from audit import AuditError

CLEAN = "theorem clean : 1 = 1 := rfl\n"
HOLE = "theorem hole : False := sorry\n"
LAKEFILE = 'name = "p"\n[[lean_lib]]\nname = "Lib"\n'
ADMITTING = LAKEFILE + "leanOptions.debug.byAsSorry = true\n"
CLAIM = "claims: {c: {loose: true, summary: One., links: [{lean: clean}]}}\n"
USER = "import Up\ntheorem clean : 1 = 1 := hole.elim\n"


@pytest.mark.parametrize("options", [{}, {"base": "main"}, {"skip_ungated": True}])
@pytest.mark.parametrize("paths", [[], ["Lib/A.lean"]])
def test_a_path_that_matches_nothing_is_refused(branch_from, verdict, paths, options):
    policy = "gate:\n  paths:\n  - Lib\n  - Extra\n"
    branch_from({"Lib/A.lean": CLEAN, "Extras/B.lean": HOLE, "audit.yaml": policy})
    with pytest.raises(AuditError, match=r"(?s)audit.yaml:4.*`Extra`.*did you mean `Extras`"):
        verdict(*paths, **options)


def test_a_path_outside_the_named_files_is_no_slip(write, verdict):
    write({"Lib/A.lean": CLEAN, "Extra/B.lean": HOLE, "audit.yaml": "gate: {paths: [Lib, Extra]}"})
    assert verdict("Lib") == (False, [])


def test_a_path_that_git_ignores_is_refused(write, verdict):
    policy = "gate: {paths: [Lib, Gen]}"
    write({"Lib/A.lean": CLEAN, "Gen/B.lean": HOLE, ".gitignore": "Gen", "audit.yaml": policy})
    with pytest.raises(AuditError, match="gitignore"):
        verdict()


def test_an_idle_exclusion_and_an_inner_policy_are_pointed_out(write, verdict):
    inner = "title: T\ngate: {levels: {unsafe: error}}"
    write({"f/Lib/A.lean": CLEAN, "f/audit.yaml": inner, "audit.yaml": "gate: {exclude: Old}"})
    assert verdict() == (
        False,
        [
            ("stale-exclude", "warning", "audit.yaml", 1),
            ("unused-policy", "warning", "f/audit.yaml", 2),
        ],
    )
    assert verdict("f") == (False, [])


def test_a_misnamed_manifest_is_refused(branch_from, verdict):
    branch_from({"f/A.lean": CLEAN, "f/audit.yml": "gate: {levels: {unsafe: error}}"})
    with pytest.raises(AuditError, match=r"rename it to audit\.yaml"):
        verdict("f")


@pytest.mark.parametrize(
    ("files", "paths"),
    [
        ({"audit.yaml": "gate: {paths: f/Lib}"}, []),
        ({}, ["f/Lib/A.lean"]),
        ({"f/Lib/audit.yaml": "gate: {}"}, ["f/Lib"]),
    ],
)
def test_the_lakefile_of_a_gated_file_counts(branch_from, commit, findings, files, paths):
    branch_from({"f/lakefile.toml": LAKEFILE, "f/Lib/A.lean": CLEAN, **files})
    commit({"f/lakefile.toml": ADMITTING})
    for base in (None, "main"):
        assert [(f.rule, f.line) for f in findings(*paths, base=base)] == [("sorry", 4)]
    assert findings(*paths, base="HEAD") == []


def test_a_lakefile_counts_where_its_sources_are_gated(write, verdict):
    policy = "gate: {paths: src}"
    write({"lake/lakefile.toml": ADMITTING, "src/Lib.lean": CLEAN, "audit.yaml": policy})
    assert verdict() == (False, [])
    write({"lake/lakefile.toml": ADMITTING + 'srcDir = "../src"'})
    assert verdict() == (True, [("sorry", "error", "lake/lakefile.toml", 4)])


def test_fetched_packages_are_not_the_projects_own(write, verdict):
    lakefile = 'name = "p"\npackagesDir = "deps"\nrequire = [{name = "up", git = "../up"}]'
    write({"lakefile.toml": lakefile, "A.lean": CLEAN, "deps/up/Up.lean": HOLE})
    assert verdict() == (False, [])


@pytest.mark.parametrize("deleted", ["audit.lock", "audit.yaml"])
def test_deleting_the_lock_or_the_claims_fails(branch_from, git, verdict, deleted):
    branch_from({"A.lean": CLEAN, "audit.yaml": CLAIM, "audit.lock": "format: 1\nclaims: {}\n"})
    git("rm", "--quiet", deleted)
    assert verdict(base="main") == (True, [("config-deleted", "error", deleted, 1)])


def test_a_fault_in_the_bases_manifest_is_said_to_be_there(branch_from, git, write, verdict):
    branch_from({"A.lean": CLEAN, "audit.yaml": "title: A\ntitle: B\n"})
    write({"audit.yaml": "title: A\n"})
    with pytest.raises(AuditError, match=r"(?s)the base's policy.*without --base") as caught:
        verdict(base="main")
    assert (caught.value.file, caught.value.line) == (
        git("rev-parse", "main")[:12] + ":audit.yaml",
        2,
    )


def test_claims_of_the_base_that_cannot_be_read_are_a_warning(branch_from, write, verdict):
    branch_from({"A.lean": CLEAN, "audit.yaml": CLAIM + "paper: gone.tex"})
    write({"audit.yaml": CLAIM})
    assert verdict(base="main") == (False, [("base-unread", "warning", "audit.yaml", 1)])


def test_before_the_first_commit_everything_is_new(git, write, verdict):
    git("init", "--quiet")
    write({"A.lean": HOLE, "Old/B.lean": HOLE, "audit.yaml": "gate: {exclude: Old}"})
    assert verdict(base="HEAD") == (True, [("sorry", "error", "A.lean", 1)])


def test_a_new_use_of_a_dependencys_hole_fails(branch_from, write, verdict):
    branch_from({"A.lean": "import Up\n" + CLEAN, "lakefile.toml": LAKEFILE})
    write({"A.lean": USER, ".lake/packages/up/Up.lean": HOLE})
    assert verdict(base="main") == (True, [("newly-tainted", "error", "A.lean", 2)])


def test_an_old_use_of_it_is_not_the_changes(branch_from, write, verdict):
    branch_from({"A.lean": USER, "lakefile.toml": LAKEFILE, "audit.yaml": CLAIM})
    write({".lake/packages/up/Up.lean": HOLE})
    assert verdict(base="main") == (False, [])
    write({"lake-manifest.json": '{"packages": [{"name": "up", "type": "git", "rev": "new"}]}'})
    assert verdict(base="main") == (False, [("dependency-changed", "warning", "A.lean", 2)])


def test_a_submodule_that_moves_onto_a_hole_is_pointed_out(
    branch_from, git, write, verdict, tmp_path
):
    def commit_upstream(text):
        write({"up/Up.lean": text})
        for step in (["init", "--quiet"], ["add", "."], ["commit", "--quiet", "--message", "Up"]):
            git(*step, cwd=tmp_path / "up")

    commit_upstream("theorem hole : True := trivial")
    lakefile = LAKEFILE + '[[require]]\nname = "up"\npath = "up"\n'
    branch_from({"A.lean": USER, "lakefile.toml": lakefile})
    assert verdict(base="main") == (False, [])
    commit_upstream(HOLE)
    assert verdict(base="main") == (False, [("dependency-changed", "warning", "A.lean", 2)])
    shutil.rmtree(tmp_path / "up/.git")  # Its files are now the project's own.
    assert ("sorry", "error", "up/Up.lean", 1) in verdict(base="main")[1]


@pytest.mark.parametrize(
    ("home", "base"),
    [
        (".lake/packages/up/Up.lean", {}),
        ("Up.lean", {"audit.yaml": "gate: {exclude: Up.lean}"}),
    ],
)
def test_a_new_theorem_on_an_ungated_hole_is_pointed_out(branch_from, write, verdict, home, base):
    branch_from({"A.lean": "", "lakefile.toml": LAKEFILE, **base})
    write({"A.lean": USER, home: HOLE})
    assert verdict(base="main") == (False, [("ungated-hole", "warning", "A.lean", 2)])


def test_a_new_hole_in_a_path_dependency_fails(branch_from, write, verdict):
    lakefile = LAKEFILE + '[[require]]\nname = "up"\npath = "../up"\n'
    project = {"f/A.lean": USER, "f/lakefile.toml": lakefile, "f/audit.yaml": "gate: {}"}
    branch_from({**project, "up/Up.lean": "theorem hole : True := trivial"})
    write({"up/Up.lean": HOLE})
    assert verdict("f", base="main") == (True, [("newly-tainted", "error", "A.lean", 2)])


def test_a_dependency_that_is_not_on_disk_is_named(branch_from, findings):
    lakefile = LAKEFILE + '[[require]]\nname = "up"\ngit = "../up"\n'
    branch_from({"A.lean": USER, "lakefile.toml": lakefile})
    (note,) = findings(base="main")
    assert (note.rule, note.message.split()[-1]) == ("unread-dependency", "up")
