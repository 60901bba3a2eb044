"""The whole Moser proof from cold: by Lake alone, and by `audit report --kernel`.

python -m benchmarks.moser, with `lake` on PATH
"""

import json
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.timing import AUDIT, Cost, measure

_CLAIMS = ("thm:unconditional-Bellman", "cor:unconditional-cover")


def main() -> None:
    with TemporaryDirectory() as scratch:
        project = Path(scratch, "example")
        cache = {"AUDIT_CACHE_DIR": str(Path(scratch, "cache"))}

        def run(*command: str) -> Cost:
            return measure(command, project, cache, exit_codes=[0])

        project.mkdir()
        run(*AUDIT, "init", "--example", "moser")
        report = (*AUDIT, "report", "--kernel", "--format", "json", "-o", "report.json")
        cold = _show("audit report --kernel, cold", run(*report))
        _require_kernel(project / "report.json")
        _show("audit report --kernel, again", run(*report))

        run(*AUDIT, "generate", "--cells", "all")
        library = _show("lake build Moser", run("lake", "build", "--wfail", "Moser"))
        cells = _show("then lake build Cells", run("lake", "build", "--wfail", "Cells"))
        lake = library.seconds + cells.seconds
        print(f"Lake alone: {lake:.1f} s. The report takes {cold.seconds / lake:.2f} times that.")


def _show(what: str, cost: Cost) -> Cost:
    print(f"{what}: {cost.seconds:.1f} s, {cost.megabytes:.0f} MB", flush=True)
    return cost


def _require_kernel(report: Path) -> None:
    """A run that gave up early would look fast."""
    overall = {c["label"]: c["overall"] for c in json.loads(report.read_text())["claims"]}
    for label in _CLAIMS:
        if overall[label] != "kernel":
            raise SystemExit(f"{label} is {overall[label]}, not kernel")


if __name__ == "__main__":
    main()
