import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from textwrap import dedent
from types import SimpleNamespace

import pytest
from hypothesis import settings

from audit.lean.kernel.running.install import installed_lean

REPOSITORY = Path(__file__).parent.parent

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def repository():
    return REPOSITORY


@pytest.fixture(scope="session")
def shared():
    """Finds a file in the reference folder beside the checkout, or skips the test."""

    def find(name):
        path = REPOSITORY.parent / "shared" / name
        if not path.exists():
            pytest.skip(f"../shared/{name} is not here")
        return path

    return find


@pytest.fixture
def write(tmp_path):
    """Writes `{relative path: text or bytes}` into the test's folder, and returns the folder."""

    def write_files(files):
        for name, content in files.items():
            path = tmp_path / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content if isinstance(content, bytes) else dedent(content).encode())
        return tmp_path

    return write_files


@pytest.fixture
def audit(tmp_path):
    """Runs the real command, by default in the test's folder."""

    def run(*arguments, cwd=tmp_path, **options):
        command = [sys.executable, "-m", "audit", *map(str, arguments)]
        result = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8", **options)
        assert "Traceback" not in result.stderr, result.stderr
        assert "internal error" not in result.stderr, result.stderr
        return result

    return run


@pytest.fixture
def report(audit):
    """Runs `audit report`, and returns its JSON with the exit code and the claims by label."""

    def run(*arguments, **options):
        result = audit("report", "--format", "json", *arguments, **options)
        assert result.stdout, result.stderr
        document = json.loads(result.stdout)
        return SimpleNamespace(
            code=result.returncode,
            claims={claim["label"]: claim for claim in document["claims"]},
            statuses={claim["label"]: claim["status"] for claim in document["claims"]},
            rules=[finding["rule"] for finding in document["findings"]],
            findings=document["findings"],
            document=document,
        )

    return run


@pytest.fixture(scope="session")
def lean():
    """The embedded Lean, which `make test` installs."""
    return installed_lean() or pytest.skip("no embedded Lean: run `audit kernel install`")


@pytest.fixture
def moser(audit, tmp_path):
    """The Moser example, written out in the test's folder."""
    assert audit("init", "--example", "moser").returncode == 0
    return tmp_path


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
    if not shutil.which("git"):
        pytest.skip("git is not installed")

    def run(*arguments, cwd=tmp_path, **options):
        command = ["git", *map(str, arguments)]
        return subprocess.check_output(command, cwd=cwd, text=True, **options).strip()

    return run
