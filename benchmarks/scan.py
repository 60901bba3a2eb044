"""`audit gate` and `audit inventory` beside grep, and the gate's start beside Python's.

python -m benchmarks.scan PROJECT...
"""

import os
import shutil
import sys
from argparse import ArgumentParser
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.timing import AUDIT, GREP, Cost, compare


def race(folders: Sequence[Path], rounds: int) -> dict[str, Cost]:
    paths = [str(folder.absolute()) for folder in folders]
    commands = {
        "grep": [*GREP, *paths],
        "gate": [*AUDIT, "gate", *paths],
        "inventory": [*AUDIT, "inventory", *paths],
    }
    return compare(commands, rounds, Path(os.path.commonpath(paths)), with_empty_cache=True)


def report_beside_inventory(project: Path, rounds: int) -> float:
    commands = {name: [*AUDIT, name] for name in ("report", "inventory")}
    report, inventory = compare(commands, rounds, project, with_empty_cache=True).values()
    return report.seconds / inventory.seconds


def show(name: str, costs: dict[str, Cost]) -> None:
    grep = costs.pop("grep").seconds
    ours = (
        f"{k} {c.seconds:.2f} s ({c.seconds / grep:.1f}x, {c.megabytes:.0f} MB)"
        for k, c in costs.items()
    )
    print(f"{name}: grep {grep:.3f} s, {', '.join(ours)}", flush=True)


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("projects", nargs="+", type=Path)
    parser.add_argument("--scale", type=Path, help="also time ten copies of this project")
    parser.add_argument("--report", type=Path, help="also time `audit report` on this project")
    arguments = parser.parse_args()
    for project in arguments.projects:
        show(project.name, race([project], 3))
    if len(arguments.projects) > 1:
        show("all together", race(arguments.projects, 3))
    if project := arguments.report:
        print(f"{project.name}: report {report_beside_inventory(project, 3):.2f}x inventory")
    with TemporaryDirectory() as scratch:
        if arguments.scale:
            for copy in range(10):
                shutil.copytree(arguments.scale, Path(scratch, f"copy{copy}"), symlinks=True)
            show(f"{arguments.scale.name} ten times", race([Path(scratch)], 3))
        Path(scratch, "One.lean").write_text("theorem one : 1 = 1 := rfl\n")
        commands = {
            "gate": [*AUDIT, "gate", "One.lean"],
            "python": [sys.executable, "-c", "import click, yaml"],
        }
        gate, python = (cost.seconds for cost in compare(commands, 31, Path(scratch)).values())
    print(f"one small file: gate {gate:.3f} s, imports {python:.3f} s ({gate / python:.2f}x)")


if __name__ == "__main__":
    main()
