"""Git's refusals come with the fix, and git runs nothing that the repository configures."""

import pytest

from audit.gate.git import Entry, export
from audit.support.findings import AuditError

CLEAN = "theorem clean : 1 = 1 := rfl\n"


def refusal(audit, *arguments, **options):
    result = audit("gate", *arguments, **options)
    assert (result.returncode, result.stdout) == (2, "")
    return result.stderr


def test_outside_a_repository(write, audit):
    write({"A.lean": CLEAN})
    assert "git repository" in refusal(audit, "--base", "main")


@pytest.mark.parametrize("ref", ["mian", "", "--output=written", "--all", "^main", "main..change"])
def test_an_unknown_ref_is_never_an_option(branch_from, audit, tmp_path, ref):
    branch_from({"A.lean": CLEAN})
    assert "git fetch" in refusal(audit, f"--base={ref}")
    assert sorted(path.name for path in tmp_path.iterdir()) == [".git", "A.lean"]


def test_unrelated_histories(branch_from, commit, git, audit):
    branch_from({"A.lean": CLEAN})
    git("switch", "--quiet", "--orphan", "other")
    commit({"B.lean": CLEAN})
    assert "no commit in common" in refusal(audit, "--base", "main")


@pytest.mark.parametrize("branches", ["--single-branch", "--no-single-branch"])
def test_the_remedy_for_a_shallow_clone_works(branch_from, commit, git, audit, tmp_path, branches):
    branch_from({"A.lean": CLEAN})
    commit({"B.lean": ""})
    clone = tmp_path / "clone"
    git("clone", "--quiet", "--depth=1", branches, tmp_path.as_uri(), clone)
    message = refusal(audit, "--base", "origin/main", cwd=clone)
    assert "fetch-depth: 0" in message
    git(*message.split("run `git ")[1].split("`")[0].replace("'", "").split(), cwd=clone)
    assert audit("gate", "--base", "origin/main", cwd=clone).returncode == 0


def test_configured_commands_do_not_run(branch_from, commit, git, write, gate, tmp_path):
    branch_from({"A.lean": CLEAN, ".gitattributes": "* filter=mark diff=mark\n"})
    commit({"A.lean": "\n" + CLEAN})
    mark, hook = tmp_path / ".git/ran", tmp_path / ".git/hooks/post-index-change"
    write({hook: f"#!/bin/sh\ntouch '{mark}'\n", "A.lean": "\n\n" + CLEAN})
    hook.chmod(0o755)
    for key in ("core.fsmonitor", "core.pager", "diff.external", "diff.mark.textconv"):
        git("config", key, hook)
    for key in ("filter.mark.clean", "filter.mark.smudge"):
        git("config", key, hook)

    assert gate("--base", "main") == gate() == (0, [])
    assert not mark.exists()
    git("ls-files")
    assert mark.exists(), "plain git does run them"


def test_a_partial_clone_does_not_fetch(branch_from, commit, git, audit, tmp_path):
    branch_from({"A.lean": CLEAN})
    commit({"A.lean": "\n" + CLEAN})
    git("config", "uploadpack.allowFilter", "true")
    clone, mark = tmp_path / "clone", tmp_path / "ran"
    git("clone", "--quiet", "--filter=blob:none", tmp_path.as_uri(), clone)
    git("config", "remote.origin.uploadpack", f"touch '{mark}'; git-upload-pack", cwd=clone)
    assert "--filter" in refusal(audit, "--base", "origin/main", cwd=clone)
    assert not mark.exists()


@pytest.mark.parametrize("path", ["../escaped", ".git/config", "link/escaped"])
def test_a_malformed_tree_writes_nothing_outside(branch_from, git, tmp_path, path):
    branch_from({"target": str(tmp_path)})
    blob = git("rev-parse", "HEAD:target")
    entries = [Entry("120000", blob, "link"), Entry("120000", blob, path)]
    with pytest.raises(AuditError, match="leaves the work tree"):
        export(tmp_path, entries, tmp_path / "export")
    assert not (tmp_path / "escaped").is_symlink()


def test_an_old_submodule_is_not_the_change(branch_from, commit, git, write, gate, tmp_path):
    write({"dep/D.lean": "theorem theirs : False := sorry\n"})
    for step in (["init", "--quiet"], ["add", "."], ["commit", "--quiet", "--message", "Theirs"]):
        git(*step, cwd=tmp_path / "dep")
    branch_from({"A.lean": CLEAN})
    commit({"A.lean": "\n" + CLEAN})
    assert gate("--base", "main") == (0, [])
