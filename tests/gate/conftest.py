import json
from pathlib import Path

import pytest

from audit.gate.run import run_gate
from audit.support.findings import has_error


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


@pytest.fixture
def findings(tmp_path, monkeypatch):
    """The gate's findings on the test's folder, without a process of its own."""
    monkeypatch.chdir(tmp_path)
    return lambda *paths, **options: run_gate(list(map(Path, paths)), **options).findings


@pytest.fixture
def verdict(findings):
    """Whether the gate fails, and `(rule, level, file, line)` of each finding."""

    def run(*paths, **options):
        found = findings(*paths, **options)
        return has_error(found), [(f.rule, f.level, f.file, f.line) for f in found]

    return run
