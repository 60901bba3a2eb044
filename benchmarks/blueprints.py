"""`audit report` beside leanblueprint's parse alone, and whether the two agree.

python -m benchmarks.blueprints --peer PYTHON [--expected FOLDER] PROJECT...
"""

import json
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path

from audit import build_report
from benchmarks.timing import AUDIT, compare

_PEER = Path(__file__).with_name("leanblueprint_parse.py").absolute()


def differences(project: Path, expected: Path) -> Iterator[str]:
    """`expected` holds leanblueprint's nodes by label. It keeps only the last of repeated tags."""
    claims = build_report(project).by_label
    for label, node in json.loads(expected.read_text(encoding="utf-8")).items():
        if (claim := claims.get(label)) is None:
            yield f"{label}: no row"
            continue
        names = {item.ref for item in claim.evidence if item.type == "lean"}
        marks = (claim.statement_leanok, claim.proof_leanok)
        if marks != (node["statement_leanok"], node["proof_leanok"]):
            yield f"{label}: other marks"
        if lacking := {*node["lean"], *node["uses"]} - {*names, *claim.uses}:
            yield f"{label}: lacks {sorted(lacking)}"
        if extra := {*names, *claim.uses} - {*node["lean"], *node["uses"]}:
            yield f"{label}: also has {sorted(extra)}"


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("projects", nargs="+", type=Path)
    parser.add_argument("--peer", required=True, help="a Python that has leanblueprint")
    parser.add_argument("--expected", type=Path, help="a folder with PROJECT.json for each")
    arguments = parser.parse_args()
    for project in arguments.projects:
        commands = {
            "audit": [*AUDIT, "report", str(project.absolute())],
            "peer": [arguments.peer, "-P", str(_PEER)],
        }
        ours, peer = compare(commands, cwd=project / "blueprint/src").values()
        print(
            f"{project.name}: audit {ours.seconds:.2f} s, leanblueprint {peer.seconds:.2f} s,"
            f" {peer.seconds / ours.seconds:.1f} times as fast"
        )
        if arguments.expected:
            for line in differences(project, arguments.expected / f"{project.name}.json"):
                print(f"  {line}")


if __name__ == "__main__":
    main()
