"""The scan's taints are those that the real kernel finds."""

from pathlib import Path

import pytest

from audit.lean.kernel.checker import Checker
from audit.lean.kernel.model import taint_of
from audit.lean.kernel.options import KernelOptions
from audit.lean.kernel.running.session import open_session
from audit.lean.scan.inventory import Inventory
from audit.lean.workspace import Workspace
from audit.support.source import Source
from tests.lean.programs import RESOLUTION, random_modules


def run_lean(files):
    sources = [Source(name, text) for name, text in files.items()]
    with open_session(KernelOptions("embedded")) as session:
        nowhere = Workspace(Path.cwd(), (), Path.cwd())
        checked = Checker(session, nowhere, sources, None).check(sources).checked
    return {source: checked[source] for source in sources}


def both_views(results):
    assert [checked.verdict for checked in results.values()] == ["accepted"] * len(results), results
    kernel = {
        (source.file, constant.name): sorted(set(map(taint_of, constant.axioms)))
        for source, checked in results.items()
        for constant in checked.constants
    }
    scan = {(d.file, d.name): sorted(d.taints) for d in Inventory(list(results)).declarations}
    return scan, {key: kernel.get(key) for key in scan}


def test_written_programs(lean):
    traps = (Path(__file__).parent / "cases/Lexing.lean").read_text(encoding="utf-8")
    scan, kernel = both_views(run_lean({**RESOLUTION, "Lexing.lean": traps}))
    assert scan == kernel


@pytest.mark.parametrize("seed", range(2))
def test_generated_programs(lean, seed):
    modules = random_modules(seed, 500)
    while True:
        results = run_lean({name: "\n".join(lines) for name, lines in modules.items()})
        errors = [(s.file, m.line) for s, c in results.items() for m in c.messages if m.is_error]
        if not errors:
            break
        for file, line in errors:  # Ambiguous, protected and unknown names.
            head, is_definition, _ = modules[file][line - 1].partition(" := ")
            modules[file][line - 1] = f"{head} := 0" if is_definition else ""
    scan, kernel = both_views(results)
    assert scan == kernel
    assert 20 < sum(map(bool, kernel.values())) < len(kernel) - 100
