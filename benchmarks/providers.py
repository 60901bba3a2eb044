"""The scan judged by Lean: what each provider says of the theorems of a built project.

python -m benchmarks.providers PROJECT [PATH...]
"""

import json
import subprocess
from argparse import ArgumentParser
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from audit.inputs import lean_sources
from audit.lean.scan.inventory import Inventory
from benchmarks.timing import AUDIT

Entries = Mapping[tuple[str, str], Mapping[str, Any]]
"""By file and name."""
Verdicts = Mapping[tuple[bool, str], Sequence[str]]
"""Names, by whether Lean taints them and by what the scan says."""

_SHOWN = 20


def inventory(project: Path, paths: Sequence[str], *flags: str) -> Entries:
    command = [*AUDIT, "inventory", "--format", "json", *flags, *paths]
    run = subprocess.run(command, cwd=project, stdout=subprocess.PIPE, check=False)
    if not run.stdout:
        raise SystemExit(f"{' '.join(command)} exited with {run.returncode}")
    return {(d["file"], d["name"]): d for d in json.loads(run.stdout)["declarations"]}


def verdicts(scan: Entries, kernel: Entries) -> Verdicts:
    """Of the theorems that both list."""
    names = defaultdict(list)
    for key, entry in scan.items():
        if entry["kind"] in ("theorem", "lemma") and key in kernel:
            said = "tainted" if entry["taints"] else "doubted" if entry["doubted"] else "clean"
            names[bool(kernel[key]["taints"]), said].append(entry["name"])
    return names


def show(names: Verdicts) -> None:
    for truth in (True, False):
        counts = {said: len(names[truth, said]) for said in ("tainted", "doubted", "clean")}
        total = sum(counts.values())
        shares = (f"{n} {said} ({n / max(total, 1):.1%})" for said, n in counts.items())
        print(f"Lean {'taints' if truth else 'clears'} {total}; the scan: {', '.join(shares)}")
    _list("called clean", names[True, "clean"])
    _list("wrongly tainted", names[False, "tainted"])


def show_twins(project: Path, paths: Sequence[str], kernel: Entries) -> None:
    """Whether each name that the scan says `to_additive` makes exists, in the same file."""
    sources = lean_sources([project / path for path in paths] or [project], project)
    built = {file for file, _ in kernel}
    twins = Inventory(sources).table.twins.values()
    named = [twin for twin in twins if twin.file in built and not twin.anonymous]
    if named:
        wrong = [twin.name for twin in named if (twin.file, twin.name) not in kernel]
        print(f"to_additive: Lean has {len(named) - len(wrong)} of the scan's {len(named)} names")
        _list("not in Lean", wrong)


def _list(heading: str, names: Sequence[str]) -> None:
    if names:
        print(f"  {heading}: {', '.join(names[:_SHOWN])}{', ...' * (len(names) > _SHOWN)}")


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("project", type=Path)
    parser.add_argument("paths", nargs="*", help="only these files or folders of the project")
    arguments = parser.parse_args()
    project, paths = arguments.project.absolute(), arguments.paths
    kernel = inventory(project, paths, "--kernel")
    show(verdicts(inventory(project, paths), kernel))
    show_twins(project, paths, kernel)


if __name__ == "__main__":
    main()
