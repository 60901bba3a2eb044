"""`--sandbox`, with the real bubblewrap. Each try is also run without it, where it must succeed."""

import os
import shutil
import socket
import sys

import pytest

from audit.support.storage import cache_folder
from tests.lean.kernel.projects import lakefile

pytestmark = pytest.mark.skipif(not shutil.which("bwrap"), reason="bubblewrap is not installed")


@pytest.fixture
def tries(write, tmp_path):
    """A shell script that prints the name of each thing that it could reach."""
    with socket.create_server(("127.0.0.1", 0)) as server:
        commands = {
            "variable": '[ -n "$TEST_SECRET" ]',
            "neighbour": f"cat {tmp_path}/secret",
            "source": f"touch {tmp_path}/project/written",
            "cache": f"ls {cache_folder()}/kernel/*.json",
            "network": f"echo > /dev/tcp/127.0.0.1/{server.getsockname()[1]}",
        }
        lines = (f"({each}) >/dev/null 2>&1 && printf '{name} '" for name, each in commands.items())
        write({"secret": "", "project/tries.sh": "\n".join([*lines, "echo end"])})
        yield " ".join([*commands, "end"])


@pytest.fixture
def options(tmp_path):
    return {"cwd": tmp_path / "project", "env": {**os.environ, "TEST_SECRET": "1"}}


@pytest.mark.parametrize("with_lake", [False, True])
def test_lean_reaches_nothing_but_its_build(
    write, audit, lean, tmp_path, tries, options, with_lake
):
    script = (tmp_path / "project/tries.sh").read_text().replace('"', '\\"')
    run = f'IO.Process.run {{ cmd := "bash", args := #["-c", "{script}"] }}'
    text = f"#eval show IO Unit from do throw (.userError (← {run}))"
    write({"project/A.lean": text, "project/B.lean": "theorem t : 1 = 1 := rfl"})
    write({"project/lakefile.toml": lakefile("A")} if with_lake else {})
    confined = audit("kernel", "check", "--lean", lean, "--sandbox", **options).stdout
    assert "error[kernel-error]: end\n" in confined
    assert "accepted 1 of 2 files" in confined
    assert not (tmp_path / "project/lake-manifest.json").exists()
    free = audit("kernel", "check", "--lean", lean, "--fresh", **options).stdout
    assert f"error[kernel-error]: {tries}\n" in free


def test_a_lakefile_cannot_make_the_sources_its_build(write, check, tmp_path):
    write({"lakefile.toml": lakefile("A", 'buildDir = "notes"'), "A.lean": "", "notes/mine": ""})
    assert check("--sandbox")[0] == 0
    assert [path.name for path in (tmp_path / "notes").iterdir()] == ["mine"]


def test_the_projects_own_checks_are_confined_too(write, report, tries, options):
    manifest = """\
        claims:
          tries: {loose: true, summary: A claim., links: [{command: bash tries.sh}]}
          sum: {loose: true, summary: A claim., links: [{python: "checks.py:half"}]}
        """
    function = "from fractions import Fraction\ndef half(): return {'half': Fraction(1, 2)}"
    write({"project/audit.yaml": manifest, "project/checks.py": function})
    confined = report("--trust", "--sandbox", **options)
    assert confined.claims["tries"]["evidence"][0]["detail"] == "exit 0: end"
    assert confined.statuses["sum"] == "tested"
    assert "variable neighbour source" in str(report("--trust", **options).claims["tries"])


def test_a_toolchain_of_the_projects_choosing_is_refused(write, audit):
    write({"A.lean": "", "lean-toolchain": "somebody/lean4:v4.33.0"})
    result = audit("kernel", "check", "--sandbox")
    assert (result.returncode, "no release of Lean" in result.stderr) == (2, True)


def test_without_bubblewrap_nothing_runs(write, audit, lean, tmp_path):
    write({"A.lean": '#eval IO.FS.writeFile "ran" ""'})
    environment = {**os.environ, "PATH": sys.prefix}
    result = audit("kernel", "check", "--lean", lean, "--sandbox", env=environment)
    assert (result.returncode, "needs bubblewrap" in result.stderr) == (2, True)
    assert not (tmp_path / "ran").exists()
