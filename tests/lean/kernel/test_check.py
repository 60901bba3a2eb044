"""`audit kernel check`, with the real kernel."""

import os
import shutil
import signal
import subprocess
import sys
import time

import pytest

from audit.lean.kernel.model import taint_of
from tests.lean.kernel.projects import ENDLESS, FORGED, lakefile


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


def test_a_data_file_is_read_where_it_stands_and_anew_each_time(write, check):
    text = 'def cells := include_str "cells.txt"\nexample : cells = "1" := rfl'
    write({"deep/A.lean": text, "deep/cells.txt": "1"})
    assert check()[:2] == (0, [])
    write({"deep/cells.txt": "2"})
    assert check()[:2] == (1, [("kernel-error", "deep/A.lean", None)])


def test_an_axiom_is_allowed_by_its_real_name_alone(write, check):
    write(
        {
            "A.lean": "axiom given : True\ntheorem a : True := given",
            "B.lean": "private axiom given : False\ntheorem b : False := given",
            "audit.yaml": "gate: {allowed_axioms: given}",
        }
    )
    assert [(file, name) for _, file, name in check()[1]] == [("B.lean", "given"), ("B.lean", "b")]


def test_unsafe_code_may_use_leans_unsafe_axioms(write, check):
    write({"A.lean": "unsafe def last : Fin 1 := ⟨5, lcProof⟩"})
    code, findings, files = check()
    assert (code, findings) == (0, [])
    assert {each["replayed"] for each in files["A.lean"]["declarations"]} == {False}


def test_a_prelude_file_has_no_verdict(write, check):
    write({"A.lean": "prelude\naxiom propext : ∀ p : Prop, p"})
    code, _, files = check()
    assert (code, files["A.lean"]["verdict"]) == (2, "unchecked")


def test_legal_clashes_are_no_forgeries(write, check):
    write(
        {
            "Defs.lean": "def n := 1",
            "Challenge.lean": "import Defs\ndef m := 1\ntheorem goal : n = m := sorry",
            "Solution.lean": "import Defs\ndef m := n\ntheorem goal : n = m := rfl",
            "User.lean": "import Solution\ntheorem again : n = m := goal",
            "Inner.lean": "module\npublic def k := 1",
            "Middle.lean": "module\nimport Inner\npublic def j := 1",
            "Outer.lean": "module\nimport Middle\npublic def k := true",
            "one/Same.lean": "theorem same : 1 = 1 := rfl",
            "two/Same.lean": "theorem same : 2 = 2 := rfl",
        }
    )
    code, findings, files = check()
    assert (code, findings) == (1, [("kernel-axiom", "Challenge.lean", "goal")])
    assert {file["verdict"] for file in files.values()} == {"accepted"}


def test_a_clean_namesake_hides_no_hole(write, check):
    write(
        {
            "A.lean": "theorem twice : 1 = 1 := sorry",
            "B.lean": "theorem twice : 1 = 1 := rfl",
            "C.lean": "import A\nimport B\ntheorem user : 1 = 1 := twice",
            "D.lean": "import B\ntheorem other : 1 = 1 := twice",
        }
    )
    assert [name for *_, name in check()[1]] == ["twice", "user"]


def running(marker):
    lines = subprocess.check_output(["ps", "-eww", "-o", "pid,args"], text=True).splitlines()
    return [int(line.split()[0]) for line in lines if "bin/lean " in line and marker in line]


@pytest.fixture
def spinning(write, lean, tmp_path):
    """Starts the command on a module that never ends, and waits until Lean is at it."""
    if not shutil.which("ps"):
        pytest.skip("ps is not installed")
    marker = f"Spin{os.urandom(4).hex()}"

    def start(with_lake):
        write({f"{marker}.lean": ENDLESS, "scratch/keep": ""})
        write({"lakefile.toml": lakefile(marker)} if with_lake else {})
        process = subprocess.Popen(
            [sys.executable, "-m", "audit", "kernel", "check", "--lean", lean],
            cwd=tmp_path,
            env={**os.environ, "TMPDIR": str(tmp_path / "scratch")},
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            stderr=subprocess.PIPE,
            text=True,
        )
        while not running(marker):
            assert process.poll() is None
            time.sleep(0.1)
        return process, marker

    return start


@pytest.mark.parametrize("with_lake", [False, True])
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_no_lean_outlives_the_command(spinning, tmp_path, with_lake, stop):
    process, marker = spinning(with_lake)
    process.send_signal(stop)
    process.communicate()
    assert process.returncode == (-stop if stop == signal.SIGKILL else 130)
    for _ in range(300):
        if not running(marker):
            break
        time.sleep(0.1)
    assert not running(marker)
    left = [path.name for path in (tmp_path / "scratch").iterdir()]
    assert stop == signal.SIGKILL or left == ["keep"]


@pytest.mark.parametrize("with_lake", [False, True])
def test_a_killed_lean_is_no_verdict(spinning, with_lake):
    process, marker = spinning(with_lake)
    os.kill(running(marker)[0], signal.SIGKILL)
    assert "no verdict: Lean crashed" in process.communicate()[1]
    assert process.returncode == 2


def test_the_lack_of_a_verdict_is_not_cached(write, check):
    write({"A.lean": f"#eval IO.sleep 1500 -- {os.urandom(8).hex()}"})
    assert check("--timeout", 1)[0] == 2
    assert check()[0] == 0


def test_each_native_evaluation_of_later_leans_counts():
    assert taint_of("foo._native.native_decide.ax_1_1") == "native"
