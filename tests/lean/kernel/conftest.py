import json
import subprocess

import pytest


@pytest.fixture
def check(audit, lean):
    """Runs `audit kernel check`, and returns its exit code, its findings and its files."""

    def run(*arguments, **options):
        result = audit("kernel", "check", "--lean", lean, "--format", "json", *arguments, **options)
        assert result.stdout, result.stderr
        document = json.loads(result.stdout)
        findings = [(f["rule"], f["file"], f["declaration"]) for f in document["findings"]]
        run.notes = " ".join(document["kernel_notes"])
        return result.returncode, findings, {f["file"]: f for f in document["files"]}

    return run


@pytest.fixture
def gate(audit, lean):
    """Runs `audit gate --kernel`, and returns its exit code and its findings."""

    def run(*arguments, **options):
        result = audit(
            "gate", "--kernel", "--lean", lean, "--format", "json", *arguments, **options
        )
        assert result.stdout, result.stderr
        findings = json.loads(result.stdout)["findings"]
        return result.returncode, [(f["rule"], f["declaration"]) for f in findings]

    return run


@pytest.fixture
def lake(lean, tmp_path):
    def run(*arguments, cwd=tmp_path, **options):
        command = [lean.with_name("lake"), "--keep-toolchain", *arguments]
        subprocess.run(command, cwd=cwd, check=True, capture_output=True, **options)

    return run
