"""`audit kernel check`, with the real kernel."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from audit.lean.kernel.model import taint_of

FORGED = """\
import Lean.Elab.Command
open Lean
set_option debug.skipKernelTC true in
run_cmd Elab.Command.liftCoreM <| addDecl <| .thmDecl {
  name := `forged, levelParams := [], type := mkConst ``False, value := mkConst ``True.intro }
"""
ENDLESS = "partial def spin (n : Nat) : Nat := spin (n + 1)\n#eval spin 0\n"


@pytest.fixture
def check(audit, lean):
    def run(*arguments, **options):
        result = audit("kernel", "check", "--lean", lean, "--format", "json", *arguments, **options)
        document = json.loads(result.stdout)
        findings = [(f["rule"], f["file"], f["declaration"]) for f in document["findings"]]
        return result.returncode, findings, {f["file"]: f for f in document["files"]}

    return run


def test_imports_are_built_first_and_a_changed_one_is_seen(write, check):
    write(
        {
            "my lib é/Lib/A.lean": "def n := 1",
            "my lib é/B.lean": "import Lib.A\nexample : n = 1 := rfl",
        }
    )
    code, findings, files = check("my lib é/B.lean")
    assert (code, findings, len(files)) == (0, [], 2)
    write({"my lib é/Lib/A.lean": "def n := 2"})
    assert check("my lib é/B.lean")[:2] == (1, [("kernel-error", "my lib é/B.lean", None)])


def test_a_module_shows_the_hole_in_its_private_part(write, check):
    write(
        {
            "A.lean": "module\ntheorem hidden : False := sorry\npublic theorem a : False := hidden",
            "B.lean": "module\npublic import A\npublic theorem b : False := a",
        }
    )
    code, findings, _ = check()
    assert (code, [name for *_, name in findings]) == (1, ["hidden", "a", "b"])


def test_axioms_are_found_in_types_and_values_and_can_be_allowed(write, check):
    text = (
        "axiom size : Nat\ntheorem inType : size = size := rfl\n"
        "private theorem hole : False := sorry\nexample : False := sorry\n"
        "theorem fast : 1 < 2 := by native_decide\n"
        "theorem fine (p : Prop) : p ∨ ¬p := Classical.em p\n"
    )
    write({"A.lean": text})
    code, findings, _ = check()
    assert (code, [name for *_, name in findings]) == (1, ["size", "inType", "hole", None, "fast"])
    write({"audit.yaml": "gate: {allowed_axioms: size}"})
    assert [name for *_, name in check()[1]] == ["hole", None, "fast"]


def test_a_forged_theorem_fails_its_replay_and_blocks_its_users(write, check):
    write({"Forged.lean": FORGED, "User.lean": "import Forged\ntheorem t : 1 = 2 := forged.elim"})
    code, findings, files = check()
    assert (code, findings) == (1, [("kernel-replay", "Forged.lean", None)])
    assert files["User.lean"]["verdict"] == "unchecked"


def test_printing_a_verdict_forges_none(write, check):
    fake = '{\\"constants\\":[],\\"objection\\":null,\\"importsInit\\":true}'
    write({"A.lean": f'def main := IO.println "{fake}"\n#eval main\naxiom a : False'})
    assert check()[:2] == (1, [("kernel-axiom", "A.lean", "a")])


def test_a_project_cannot_supply_a_module_of_leans_own(write, check):
    write({"Std/Cheat.lean": "axiom a : False", "A.lean": "import Std.Cheat\ndef b := a"})
    code, _, files = check("A.lean")
    assert (code, files["A.lean"]["verdict"]) == (2, "unchecked")


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [("import Mathlib", [], "lacks the import Mathlib"), (ENDLESS, ["--timeout", 3], "time limit")],
)
def test_no_verdict_is_exit_2_with_the_cause(write, audit, lean, text, options, cause):
    write({"A.lean": text})
    result = audit("kernel", "check", "--lean", lean, *options)
    assert result.returncode == 2
    assert cause in result.stderr


def wrapper(folder, name, script):
    path = folder / name
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    return path


def test_a_crash_is_no_pass_and_is_not_cached(write, audit, lean, tmp_path):
    write({"A.lean": "def crashes := 1", "broken": ""})
    crash = f'case "$*" in *AuditedFile*) [ -e {tmp_path}/broken ] && kill -SEGV $$;; esac'
    flaky = wrapper(tmp_path, "flaky", f'{crash}\nexec {lean} "$@"')
    result = audit("kernel", "check", "--lean", flaky)
    assert (result.returncode, "crashed" in result.stderr) == (2, True)
    (tmp_path / "broken").unlink()
    assert audit("kernel", "check", "--lean", flaky).returncode == 0


def test_lake_comes_before_path_and_a_second_run_compiles_nothing(write, audit, lean, tmp_path):
    write({"A.lean": "def a := 1", "lakefile.toml": 'name = "a"'})
    log = tmp_path / "calls"
    logged = f'[ "$1" = --print-prefix ] && echo {tmp_path} && exit\necho "$1" >> {log}'
    wrapper(tmp_path, "bin/lean", f'{logged}\nexec {lean} "$@"')
    wrapper(tmp_path, "path/lean", "exit 1")
    wrapper(
        tmp_path,
        "path/lake",
        f'[ $# = 1 ] && echo LEAN_PATH= && exit\nshift; exec {tmp_path}/bin/"$@"',
    )
    environment = {**os.environ, "PATH": f"{tmp_path / 'path'}:{os.environ['PATH']}"}
    assert audit("kernel", "check", env=environment).returncode == 0
    assert "--run" in log.read_text()
    log.unlink()
    assert audit("kernel", "check", env=environment).returncode == 0
    assert log.read_text().split() == ["--version"]


def leans_under(folder):
    lines = subprocess.check_output(["ps", "-eww", "-o", "args"], text=True).splitlines()
    return [line for line in lines if str(folder) in line and "AuditedFile" in line]


@pytest.mark.skipif(not shutil.which("ps"), reason="ps is not installed")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_no_lean_outlives_the_command(write, lean, tmp_path, stop):
    write({"A.lean": ENDLESS, "scratch/keep": ""})
    scratch = tmp_path / "scratch"
    process = subprocess.Popen(
        [sys.executable, "-m", "audit", "kernel", "check", "--lean", lean],
        cwd=tmp_path,
        env={**os.environ, "TMPDIR": str(scratch)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while not leans_under(scratch):
        assert process.poll() is None
        time.sleep(0.1)
    process.send_signal(stop)
    assert process.wait() == (-stop if stop == signal.SIGKILL else 130)
    for _ in range(300):
        if not leans_under(scratch):
            break
        time.sleep(0.1)
    assert not leans_under(scratch)
    assert stop == signal.SIGKILL or [path.name for path in scratch.iterdir()] == ["keep"]


def test_the_embedded_lean_is_a_drop_in(lean, write):
    folder = write({"a b/É.lean": "theorem t : 1 = 2 := rfl"}) / "a b"
    result = subprocess.run([lean, "É.lean"], cwd=folder, capture_output=True, text=True)
    assert (result.returncode, result.stdout.startswith("É.lean:1:")) == (1, True)
    assert list(Path(folder).iterdir()) == [folder / "É.lean"]


def test_each_native_evaluation_of_later_leans_counts():
    assert taint_of("foo._native.native_decide.ax_1_1") == "native"
