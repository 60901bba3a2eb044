"""`audit kernel check` on a built Lake project, beside leanchecker and axiom-audit.

python -m benchmarks.kernel PROJECT LIBRARY --axiom-audit PATH --leaf FILE

The project is copied to a folder beside it, so that its `path` dependencies stay in reach.
"""

import json
import shutil
import subprocess
from argparse import ArgumentParser
from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from audit.lean.kernel.running.install import install
from benchmarks.timing import AUDIT, Cost, measure

_ROUNDS = 5
_SMALL = {
    "lakefile.toml": 'name = "small"\ndefaultTargets = ["Small"]\n[[lean_lib]]\nname = "Small"\n',
    "Small.lean": "import Lean\ntheorem small (n : Nat) : n < n + 1 := by omega\n",
}


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("project", type=Path)
    parser.add_argument("library", help="its modules lie in the folder of this name")
    parser.add_argument("--axiom-audit", type=Path, required=True, help="its executable")
    parser.add_argument("--leaf", type=Path, required=True, help="a file that no other imports")
    given = parser.parse_args()
    lean = install()
    lake = [str(lean.with_name("lake")), "--keep-toolchain"]
    check = [*AUDIT, "kernel", "check", "--lean", str(lean), "--format", "json"]
    with TemporaryDirectory(dir=given.project.parent) as copy, TemporaryDirectory() as cache:
        project, env = Path(copy), {"AUDIT_CACHE_DIR": cache}
        shutil.copytree(given.project, project, symlinks=True, dirs_exist_ok=True)
        ours = [*check, given.library]
        peer = [*lake, "env", str(given.axiom_audit.absolute()), "--root", given.library]
        replay = [*lake, "env", str(lean.with_name("leanchecker")), given.library]
        leanchecker = _show("leanchecker", measure(replay, project, exit_codes=[0]))
        _show("first check, with an empty cache", measure(ours, project, env), leanchecker)
        rounds = [(measure(peer, project), measure(ours, project, env)) for _ in range(_ROUNDS)]
        theirs, again = (_middle(costs) for costs in zip(*rounds, strict=True))
        _show("repeated check", again, _show("axiom-audit", theirs))
        with (project / given.leaf).open("a", encoding="utf-8") as leaf:
            leaf.write("\ntheorem addedByTheBenchmark : True := trivial\n")
        print(f"after {given.leaf} changed: {_account(ours, project, cache)}")
        _small_project(lake, check, env)


def _small_project(lake: Sequence[str], check: Sequence[str], env: Mapping[str, str]) -> None:
    with TemporaryDirectory() as folder:
        for name, text in _SMALL.items():
            Path(folder, name).write_text(text, encoding="utf-8")
        measure([*lake, "build"], Path(folder), exit_codes=[0])
        for run in ("first", "repeated"):
            _show(f"one theorem on `import Lean`, {run}", measure(check, Path(folder), env, [0]))


def _account(command: Sequence[str], project: Path, cache: str) -> str:
    with_cache = ["env", f"AUDIT_CACHE_DIR={cache}", *command]
    result = subprocess.run(with_cache, cwd=project, capture_output=True, check=False)
    return str(json.loads(result.stdout)["kernel_notes"][0])


def _middle(costs: Sequence[Cost]) -> Cost:
    seconds = median(cost.seconds for cost in costs)
    return max(costs, key=lambda cost: cost.megabytes)._replace(seconds=seconds)


def _show(name: str, cost: Cost, peer: Cost | None = None) -> Cost:
    ratio = f", {cost.seconds / peer.seconds:.2f} of the peer's" if peer else ""
    print(f"{name}: {cost.seconds:.2f} s{ratio}, {cost.megabytes:,.0f} MB", flush=True)
    return cost


if __name__ == "__main__":
    main()
