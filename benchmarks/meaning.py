"""What the checks of statements add to a run of the kernel, and every warning that they raise.

python -m benchmarks.meaning BUILT_PROJECT [--theorems 200]

Links a seeded sample of the project's theorems. Nothing is written in it
but what Lake writes.
"""

import argparse
import os
from collections.abc import Sequence
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import NamedTuple

from audit.evidence.lean import LeanEvidence
from audit.evidence.libraries import open_libraries
from audit.evidence.project_lean import ProjectLean
from audit.lean.imports import module_path
from audit.lean.kernel.options import KernelOptions
from audit.lean.kernel.running.toolchain import find_lean
from audit.lean.scan.syntax.declaration import THEOREM_KINDS
from audit.manifest.entries import Link
from audit.manifest.project import open_project
from audit.plugin import Context
from audit.support.findings import Finding, in_order


class Clock(NamedTuple):
    wall: float
    processor: float
    """With that of the processes that have ended."""

    @classmethod
    def now(cls) -> "Clock":
        return cls(perf_counter(), sum(os.times()[:4]))


def sample(root: Path, count: int) -> list[str]:
    """Of the public theorems in the modules that are built."""
    lean = ProjectLean(open_project(root, None))
    names = set()
    for found in lean.inventory().declarations:
        file = (root / found.file).resolve()
        project = lean.workspace.project_of(file)
        module = project.module_of(file) if project else None
        if project and module and found.kind in THEOREM_KINDS and not found.private:
            compiled = (project.build_folder / "lib/lean" / module_path(module)).with_suffix(
                ".olean"
            )
            names |= {found.name} if compiled.exists() else set()
    return Random(1).sample(sorted(names), min(count, len(names)))


def run(root: Path, names: Sequence[str], executable: str) -> tuple[str, list[Finding]]:
    """The stages of `audit report --kernel` that concern Lean."""
    links = [Link("lean", (name,), "", 1) for name in names]
    start = Clock.now()
    lean = ProjectLean(open_project(root, None), trusted=True)
    with open_libraries(lean, links, Context(root), kernel=KernelOptions(executable)) as libraries:
        checked = Clock.now()
        meanings = LeanEvidence(libraries, links).meanings
        end = Clock.now()
    if meanings is None:
        raise SystemExit(f"Lean examined no statement of {root}")
    costs = (
        _cost(unit, middle - first, last - middle)
        for unit, first, middle, last in zip(Clock._fields, start, checked, end, strict=True)
    )
    summary = f"{len(meanings.study.examined)} examined; {'; '.join(costs)}"
    return summary, in_order(meanings.findings(links))


def _cost(unit: str, verdict: float, added: float) -> str:
    return f"{unit} {verdict:.1f} s + {added:.2f} s ({added / verdict:.0%})"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("project", type=Path)
    parser.add_argument("--theorems", type=int, default=200)
    arguments = parser.parse_args()
    root = arguments.project.resolve()
    executable = str(find_lean(root, None).executable)
    names = sample(root, arguments.theorems)
    with TemporaryDirectory() as cache, TemporaryDirectory() as tiny:
        os.environ["AUDIT_CACHE_DIR"] = cache
        Path(tiny, "Tiny.lean").write_text("theorem tiny : 1 < 2 := by decide\n", encoding="utf-8")
        print("compiling our tools, once a toolchain:", run(Path(tiny), ["tiny"], executable)[0])
        for name in ("first", "repeat"):
            summary, findings = run(root, names, executable)
            print(f"{name}: {summary}", flush=True)
    for finding in findings:
        print(f"{finding.place}: {finding.rule}: {finding.message}")


if __name__ == "__main__":
    main()
