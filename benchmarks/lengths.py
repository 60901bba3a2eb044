"""How many lines the report and the gate print, by default and with `--verbose`.

python -m benchmarks.lengths PROJECT...
"""

import subprocess
from argparse import ArgumentParser
from pathlib import Path

from audit import AuditError, build_report
from benchmarks.timing import AUDIT


def lengths(command: str, project: Path) -> str:
    runs = (
        subprocess.run([*AUDIT, command, *flags], cwd=project, capture_output=True)
        for flags in ([], ["--verbose"])
    )
    brief, verbose = (len(run.stdout.splitlines()) for run in runs)
    return f"{brief:,} ({verbose:,})"


def report_cells(project: Path) -> list[str]:
    try:
        rows = build_report(project).claims
    except AuditError:
        return ["no paper", "", ""]
    claims = sum(not row.is_definition for row in rows)
    bound = claims * 6 // 5 + 70
    return [f"{claims} + {len(rows) - claims}", str(bound), lengths("report", project)]


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("projects", nargs="+", type=Path)
    projects = parser.parse_args().projects
    print("| Project | Claims + definitions | Bound | `report` | `gate` |\n|---|---|---|---|---|")
    for project in projects:
        cells = [project.resolve().name, *report_cells(project), lengths("gate", project)]
        print(f"| {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
