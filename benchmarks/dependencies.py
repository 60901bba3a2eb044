"""`audit report` with Mathlib's source beside a project: against grep, and against no Mathlib.

python -m benchmarks.dependencies PROJECT

The project must have its dependencies in `.lake/packages`. They need not be built.
"""

import json
import resource
import shutil
from argparse import ArgumentParser
from collections import Counter, defaultdict
from collections.abc import Sequence
from compileall import compile_dir
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

import audit
from benchmarks.timing import AUDIT, GREP, measure


class Run(NamedTuple):
    wall: float
    processor: float
    megabytes: float


def run(command: Sequence[str], folder: Path, cache: Path) -> Run:
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    cost = measure(command, folder, {"AUDIT_CACHE_DIR": str(cache)})
    processor = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
    return Run(cost.seconds, processor, cost.megabytes)


def race(project: Path, mathlib: Path, scratch: Path, rounds: int) -> dict[str, Run]:
    """Each round has an empty cache. The last reports stay in `scratch`."""
    alone = shutil.copytree(project, scratch / "alone", True, shutil.ignore_patterns(".lake"))
    runs = defaultdict(list)
    for number in range(rounds):
        cache = scratch / f"cache{number}"
        runs["grep"].append(run([*GREP, "."], mathlib, cache))
        for name, folder in (("first", project), ("again", project), ("alone", alone)):
            report = [*AUDIT, "report", "--format", "json", "-o", str(scratch / f"{name}.json")]
            runs[name].append(run(report, folder, cache))
    return {
        name: Run(*(median(figures) for figures in zip(*each, strict=True)))
        for name, each in runs.items()
    }


def changed_evidence(alone: Path, beside: Path) -> Counter[str]:
    """How the status of each linked Lean name differs between two reports."""
    before, after = (
        {
            item["ref"]: item["status"]
            for claim in json.loads(file.read_text(encoding="utf-8"))["claims"]
            for item in claim["evidence"]
            if item["type"] == "lean"
        }
        for file in (alone, beside)
    )
    return Counter(f"{before.get(name)} -> {status}" for name, status in after.items())


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("project", type=Path)
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    project = arguments.project.absolute()
    if not (mathlib := project / ".lake/packages/mathlib").is_dir():
        parser.error(f"there is no {mathlib}")
    compile_dir(Path(audit.__file__).parent, quiet=1)
    with TemporaryDirectory() as folder:
        scratch = Path(folder)
        costs = race(project, mathlib, scratch, arguments.rounds)
        changes = changed_evidence(scratch / "alone.json", scratch / "again.json")
        gate = [*AUDIT, "gate", "Mathlib", "--format", "json", "-o", str(scratch / "gate.json")]
        costs["gate"] = run(gate, mathlib, scratch)
        findings = json.loads((scratch / "gate.json").read_text(encoding="utf-8"))["findings"]
    for name, cost in costs.items():
        print(f"{name}: {cost.wall:.2f} s, {cost.processor:.2f} s of CPU, {cost.megabytes:.0f} MB")
    for name, peer in (("first", "grep"), ("again", "alone"), ("gate", "grep")):
        ours, theirs = costs[name], costs[peer]
        wall, processor = ours.wall / theirs.wall, ours.processor / theirs.processor
        print(f"{name} / {peer}: {wall:.2f} in wall time, {processor:.2f} in processor time")
    print("linked names:", ", ".join(f"{count} {change}" for change, count in changes.items()))
    for error in (finding for finding in findings if finding["level"] == "error"):
        print(f"gate: {error['file']}:{error['line']}: {error['message']}")


if __name__ == "__main__":
    main()
