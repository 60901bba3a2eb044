"""The package in a clean environment, outside the checkout."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.samples import blueprint, claim, node, paper


def run(*command, cwd=None):
    return subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, text=True)


def must(*command, cwd=None):
    result = run(*command, cwd=cwd)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.fixture(scope="module", params=["wheel", "git"])
def installed(request, repository, tmp_path_factory):
    """The `audit` command of a new environment, with the tiny plug-in beside it."""
    if request.param == "git" and not shutil.which("git"):
        pytest.skip("git is not installed")
    home = tmp_path_factory.mktemp(request.param)
    source = home / "source"
    shutil.copytree(repository, source, ignore=shutil.ignore_patterns(".*", "__pycache__"))
    if request.param == "wheel":
        must(sys.executable, "-m", "build", "--outdir", home, source)
        target = next(home.glob("*.whl"))
    else:
        identity = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")
        for step in (["init"], ["add", "--all"], ["commit", "--no-gpg-sign", "--message", "All"]):
            must("git", *identity, *step, cwd=source)
        target = f"git+{source.as_uri()}"
    must(sys.executable, "-m", "venv", home / "env")
    must(home / "env/bin/pip", "install", target, Path(__file__).with_name("tiny"))
    shutil.rmtree(source)
    return home / "env/bin/audit"


def test_a_blueprint_project(installed, write):
    root = write({"A.lean": "theorem t : 1 = 1 := rfl", **blueprint(node("a", "t"))})
    assert "scanned" in must(installed, "report", cwd=root)
    assert "<svg" in must(installed, "report", "--format", "html", cwd=root)


def test_the_moser_example(installed, tmp_path):
    must(installed, "init", "--example", "moser", tmp_path)
    assert "Machine-checked: 1 of 27" in must(installed, "report", cwd=tmp_path)
    assert must(installed, "replay", cwd=tmp_path).count("accepted") == 2
    assert "73 of 73 cells" in must(installed, "generate", cwd=tmp_path)


@pytest.mark.parametrize(
    ("extra", "command"),
    [
        ("search", "moser search"),
        ("kernel", "kernel install"),
        ("cluster", "replay --cluster 127.0.0.1:1"),
        ("dojo", "inventory --traced ."),
    ],
)
def test_a_missing_extra_is_named(installed, write, monkeypatch, tmp_path, extra, command):
    monkeypatch.setenv("AUDIT_CACHE_DIR", str(tmp_path / "cache"))  # No Lean is installed there.
    result = run(installed, *command.split(), cwd=write({".lake/build/ir/A.ast.json": "{}"}))
    assert (result.returncode, f"[{extra}]" in result.stderr) == (2, True)


def test_a_second_plug_in_needs_nothing_of_the_first(installed, write):
    manifest = "paper: p.tex\nplugins: tiny\nclaims: {a: {links: [{check: tiny.harmonic}]}}"
    root = write({"audit.yaml": manifest, "p.tex": paper(claim("a", "$86021/27720$"))})
    python = installed.with_name("python")
    result = run(python, "-X", "importtime", "-m", "audit", "report", "--format=json", cwd=root)
    document = json.loads(result.stdout)
    assert (document["claims"][0]["status"], document["numbers"][0]["state"]) == (
        "exact",
        "accounted",
    )
    assert "moser" not in result.stderr
