"""Reading a trace, and listing the unfinished theorems."""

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
def traced(dojo_python, trace, tmp_path):
    """Runs `audit inventory --traced` on a copy of the trace, with every connection refused."""
    shutil.copytree(trace, tmp_path, symlinks=True, dirs_exist_ok=True)
    command = [dojo_python, "-I", "-c", OFFLINE, "inventory", "--traced", tmp_path, "--format=json"]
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
    assert {"Outer.inside", "outside"} <= {d["name"] for d in document["declarations"]}


def test_a_tree_that_cannot_be_read_is_a_warning_and_the_rest_is_read(traced, tmp_path):
    (tmp_path / ".lake/build/ir/Sample.ast.json").write_text("{}")
    document = json.loads(traced().stdout)
    found = [(f["rule"], f["file"]) for f in document["findings"] if f["rule"].startswith("trace")]
    assert found == [("trace-unread", "Sample.lean")]
    declarations = {d["name"]: d for d in document["declarations"]}
    assert declarations["Outer.between"]["premises"] == ["Outer.inside"]
    assert declarations["Sample.direct"]["taints"] == ["sorry"]


def test_a_trace_of_which_nothing_can_be_read_is_refused(traced, tmp_path):
    for tree in tmp_path.glob(".lake/build/ir/*.ast.json"):
        tree.write_text("{}")
    result = traced()
    assert (result.returncode, "Sample.ast.json" in result.stderr) == (2, True)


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
