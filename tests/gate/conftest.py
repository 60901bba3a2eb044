import json
import os
import subprocess

import pytest


@pytest.fixture(autouse=True)
def _own_git_settings(monkeypatch):
    """Keeps the developer's git settings, and a CI job's summary, out of the tests."""
    for name in [name for name in os.environ if name.startswith(("GIT_", "GITHUB_"))]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    for role in ("AUTHOR", "COMMITTER"):
        monkeypatch.setenv(f"GIT_{role}_NAME", "test")
        monkeypatch.setenv(f"GIT_{role}_EMAIL", "test@example.invalid")


@pytest.fixture
def git(tmp_path):
    def run(*arguments, cwd=tmp_path, **options):
        command = ["git", *map(str, arguments)]
        return subprocess.check_output(command, cwd=cwd, text=True, **options).strip()

    return run


@pytest.fixture
def commit(git, write):
    """Commits `{path: text}` on top of what is there, ignored files included."""

    def commit_files(files):
        write(files)
        git("add", "--all", "--force")
        git("commit", "--quiet", "--allow-empty", "--message", "A step")

    return commit_files


@pytest.fixture
def branch_from(git, commit):
    """Commits the files as `main`, and moves to a branch for the change."""

    def start(files):
        git("init", "--quiet", "--initial-branch=main")
        commit(files)
        git("switch", "--quiet", "--create", "change")

    return start


@pytest.fixture
def gate(audit):
    """Runs the gate, and returns its exit code and `(rule, level, file, line)` of each finding."""

    def run(*arguments, **options):
        result = audit("gate", "--format", "json", *arguments, **options)
        assert result.stdout, result.stderr
        findings = json.loads(result.stdout)["findings"]
        return result.returncode, [(f["rule"], f["level"], f["file"], f["line"]) for f in findings]

    return run
