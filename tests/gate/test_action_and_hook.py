"""The scripts that we ship for GitHub Actions and pre-commit. Their installs need a network."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

TOOLS = Path(sys.executable).parent
HOLE = "theorem hole : 1 = 2 := sorry\n"
CLEAN = "theorem clean : 1 = 1 := rfl\n"


@pytest.fixture(scope="module")
def action(repository):
    return yaml.safe_load((repository / "action.yml").read_text())


@pytest.fixture
def run_action(action, tmp_path, tmp_path_factory):
    """Runs the last step as the runner does, with this environment as the installed one."""
    step = action["runs"]["steps"][-1]
    scratch = tmp_path_factory.mktemp("runner")
    (scratch / "audit").symlink_to(TOOLS.parent)

    def run(**given):
        inputs = {name: spec["default"] for name, spec in action["inputs"].items()}
        values = {f"${{{{ inputs.{k} }}}}": v for k, v in {**inputs, "base": "", **given}.items()}
        variables = {name: values[expression] for name, expression in step["env"].items()}
        return subprocess.run(
            ["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", step["run"]],
            cwd=tmp_path,
            env={**os.environ, **variables, "RUNNER_TEMP": str(scratch)},
            capture_output=True,
            text=True,
        )

    return run


@pytest.mark.parametrize(
    ("schema", "pattern"),
    [("github-actions", "action.yml"), ("github-workflows", ".github/workflows/*.yml")],
)
def test_github_files_fit_their_schemas(repository, schema, pattern):
    command = [TOOLS / "check-jsonschema", "--builtin-schema", f"vendor.{schema}"]
    result = subprocess.run([*command, *repository.glob(pattern)], capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr


def test_no_script_of_the_action_holds_an_expression(action):
    scripts = [step["run"] for step in action["runs"]["steps"] if "run" in step]
    assert scripts
    assert not any("${{" in script for script in scripts)


def test_the_action_passes_its_inputs_on(branch_from, commit, run_action, tmp_path):
    branch_from({"Old.lean": HOLE, "My Lib/A.lean": CLEAN, "-x/B.lean": CLEAN})
    commit({"My Lib/New.lean": HOLE.replace("hole", "new")})
    assert run_action().stdout.count("::error ") == 2
    assert run_action(paths="-x\n").returncode == 0

    result = run_action(base="main", paths="  My Lib\n\nOld.lean\n", sarif="out.sarif")
    assert (result.returncode, result.stdout.count("::error ")) == (1, 1)
    assert result.stdout.startswith("::error file=My Lib/New.lean,line=1,")
    assert len(json.loads((tmp_path / "out.sarif").read_text())["runs"][0]["results"]) == 1


def test_the_kernel_input_takes_the_lean_on_the_path(write, run_action, lean, monkeypatch):
    monkeypatch.setenv("PATH", f"{Path(lean).parent}{os.pathsep}{os.environ['PATH']}")
    lakefile = 'name = "p"\n[[lean_lib]]\nname = "A"\n'
    write({"lakefile.toml": lakefile, "A.lean": "theorem wrong : 1 = 2 := rfl\n"})
    assert run_action().returncode == 0
    result = run_action(kernel="true")
    assert (result.returncode, "kernel-error" in result.stdout) == (1, True), result.stderr


@pytest.mark.parametrize("name", ["base", "paths", "kernel"])
def test_an_input_is_never_shell(branch_from, run_action, tmp_path, name):
    branch_from({"A.lean": CLEAN})
    assert run_action(**{name: '"; touch ran; "$(touch ran)'}).returncode == 2
    assert not (tmp_path / "ran").exists()


def test_this_repository_passes_its_own_gate(audit, repository):
    result = audit("gate", "lean", cwd=repository)
    assert result.returncode == 0, result.stdout


@pytest.fixture
def pre_commit(repository, git, write, tmp_path, tmp_path_factory):
    """Stages files and runs one of our hooks, with `audit` taken from this environment."""
    hooks = yaml.safe_load((repository / ".pre-commit-hooks.yaml").read_text())
    local = {"repo": "local", "hooks": [{**hook, "language": "system"} for hook in hooks]}
    environment = {
        "PATH": f"{TOOLS}{os.pathsep}{os.environ['PATH']}",
        "PRE_COMMIT_HOME": str(tmp_path_factory.mktemp("pre-commit")),
    }

    def run(hook, files):
        write({**files, ".pre-commit-config.yaml": json.dumps({"repos": [local]})})
        git("add", "--all")
        command = [TOOLS / "pre-commit", "run", hook]
        return subprocess.run(
            command, cwd=tmp_path, env={**os.environ, **environment}, capture_output=True, text=True
        )

    return run


def test_the_hook_manifest_is_valid(repository, tmp_path):
    command = [TOOLS / "pre-commit", "validate-manifest", repository / ".pre-commit-hooks.yaml"]
    environment = {**os.environ, "PRE_COMMIT_HOME": str(tmp_path)}
    assert subprocess.run(command, env=environment).returncode == 0


def test_the_hook_gates_the_staged_files_under_the_policy(branch_from, pre_commit):
    branch_from({"Old.lean": HOLE, "audit.yaml": "gate: {exclude: Draft}"})
    assert "Passed" in pre_commit("audit-gate", {"Draft/A.lean": HOLE}).stdout
    result = pre_commit("audit-gate", {"B.lean": HOLE})
    assert (result.returncode, result.stdout.count("error[sorry]")) == (1, 1)
    assert "B.lean:1:25" in result.stdout


def test_the_other_hook_gates_what_the_commit_adds(branch_from, pre_commit):
    branch_from({"A.lean": HOLE})
    assert "Passed" in pre_commit("audit-gate-new", {"A.lean": CLEAN + HOLE}).stdout
    result = pre_commit("audit-gate-new", {"A.lean": HOLE + "example : False := sorry\n"})
    assert (result.returncode, result.stdout.count("error[sorry]")) == (1, 1)


@pytest.mark.parametrize("hook", ["audit-gate", "audit-gate-new"])
def test_the_hooks_watch_the_lakefile(branch_from, pre_commit, hook):
    branch_from({"f/Lib/A.lean": CLEAN, "audit.yaml": "gate: {paths: f/Lib}"})
    result = pre_commit(hook, {"f/lakefile.toml": "[leanOptions.debug]\nskipKernelTC = true\n"})
    assert (result.returncode, result.stdout.count("error[skipped-kernel]")) == (1, 1)


@pytest.mark.parametrize("hook", ["audit-gate", "audit-gate-new"])
def test_the_hooks_work_on_a_first_commit(git, pre_commit, hook):
    git("init", "--quiet")
    assert pre_commit(hook, {"lakefile.toml": 'name = "p"\n'}).returncode == 0
    result = pre_commit(hook, {"A.lean": HOLE})
    assert (result.returncode, result.stdout.count("error[sorry]")) == (1, 1)


def test_a_commit_that_only_deletes_the_lock_is_refused(branch_from, git, pre_commit):
    branch_from({"A.lean": CLEAN, "audit.lock": "format: 1\n"})
    git("rm", "--quiet", "audit.lock")
    assert "error[config-deleted]" in pre_commit("audit-gate-new", {}).stdout
