"""LeanDojo. The real library lives in an environment of its own, which `make dojo` sets up."""

import json
import shutil
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).parent
OFFLINE = """
import sys
def refuse(event, arguments):
    if event in ("socket.connect", "socket.getaddrinfo"):
        raise SystemExit(f"network use: {arguments}")
sys.addaudithook(refuse)
from audit.cli import main
main()
"""


@pytest.fixture
def traced(repository, tmp_path):
    """Runs `audit inventory --traced` on the sample, with every connection refused."""
    python = repository / ".venv-dojo/bin/python"
    if not python.exists():
        pytest.skip("lean-dojo is not installed: run `make dojo`")
    trees = tmp_path / ".lake/build/ir"
    trees.mkdir(parents=True)
    shutil.copy(HERE / "sample/Sample.lean", tmp_path)
    shutil.copy(HERE / "sample/Sample.ast.json", trees)
    (trees / "Sample.dep_paths").touch()
    command = [python, "-I", "-c", OFFLINE, "inventory", "--traced", tmp_path, "--format", "json"]
    return lambda: subprocess.run(command, capture_output=True, text=True)


def test_premises_correct_the_scan(traced):
    result = traced()
    assert result.returncode == 0, result.stderr
    document = json.loads(result.stdout)
    by_type = next(d for d in document["declarations"] if d["name"] == "Sample.by_type")
    assert ("Sample.Box.small" in by_type["premises"], by_type["taints"]) == (True, ["sorry"])
    differences = [f["message"] for f in document["findings"] if f["rule"] == "trace-differs"]
    assert "`Sample.by_type` uses `Sample.Box.small`, which the scan did not see" in differences
    assert all("by_type" in message for message in differences)


def test_a_damaged_trace_is_refused(traced, tmp_path):
    (tmp_path / ".lake/build/ir/Sample.ast.json").write_text("{}")
    result = traced()
    assert (result.returncode, "Sample.ast.json" in result.stderr) == (2, True)


def test_the_sample_tree_is_what_leans_parser_gives(lean):
    command = [lean, "--run", HERE / "Tracer.lean", "Sample.lean"]
    printed = subprocess.check_output(command, cwd=HERE / "sample")
    assert json.loads(printed) == json.loads((HERE / "sample/Sample.ast.json").read_bytes())


def test_unfinished_theorems_are_listed_for_the_provers(audit, git, tmp_path):
    shutil.copytree(HERE / "sample", tmp_path / "Lib")
    assert audit("inventory", "--format", "leandojo").returncode == 2
    git("init")
    git("remote", "add", "origin", "https://user:token@example.invalid/owner/name.git")
    git("add", "--all")
    git("commit", "--message", "All")
    listed = json.loads(audit("inventory", "--format", "leandojo", cwd=tmp_path / "Lib").stdout)
    origin = {
        "url": "https://example.invalid/owner/name",
        "commit": git("rev-parse", "HEAD"),
    }
    assert listed["theorems"] == [
        {**origin, "file_path": "Lib/Sample.lean", "full_name": name}
        for name in ("Sample.unfinished", "Sample.Box.small")
    ]
