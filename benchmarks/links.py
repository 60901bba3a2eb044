"""How many labelled links `audit report` finds with no manifest, and how many others it gives.

python -m benchmarks.links --projects FOLDER LABELS.json...

Each file of labels has `root`, `paper` and `links`, and its project is the folder of its name.
"""

import json
from argparse import ArgumentParser
from collections import Counter
from pathlib import Path
from time import process_time

from audit import build_report


def score(labels: Path, projects: Path, explain: bool) -> Counter[str]:
    """A link is one claim and one name. Those of claims without labels cannot be judged."""
    labelled = json.loads(labels.read_text(encoding="utf-8"))
    root = projects / labels.stem / labelled["root"]
    report = build_report(root, paper=projects / labels.stem / labelled["paper"])
    counts: Counter[str] = Counter(labelled=sum(map(len, labelled["links"].values())))
    for claim in report.claims:
        found = {item.ref for item in claim.evidence if item.type == "lean"}
        given = (labelled["links"].get(label) for label in (claim.label, *claim.aliases))
        wanted = set(next(filter(None, given), ()))
        is_judged = wanted or (labelled.get("complete") and not claim.is_definition)
        outcomes = {
            "found": found & wanted,
            "wrong" if is_judged else "unlabelled": found - wanted,
            "missed": wanted - found,
        }
        counts.update({outcome: len(names) for outcome, names in outcomes.items()})
        for outcome, names in outcomes.items() if explain else ():
            if names and outcome != "found":
                print(f"  {outcome}: {claim.label}: {', '.join(sorted(names))}")
    return counts


def summary(name: str, counts: Counter[str]) -> str:
    given = counts["found"] + counts["wrong"]
    return (
        f"{name}: found {counts['found']} of {counts['labelled']}"
        f" ({counts['found'] / max(counts['labelled'], 1):.1%}),"
        f" {counts['wrong']} wrong ({counts['wrong'] / max(given, 1):.1%}),"
        f" {counts['unlabelled']} on rows without labels"
    )


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("labels", nargs="+", type=Path)
    parser.add_argument("--projects", required=True, type=Path)
    parser.add_argument("--explain", action="store_true", help="list each link that differs")
    arguments = parser.parse_args()
    total: Counter[str] = Counter()
    for labels in arguments.labels:
        start = process_time()
        counts = score(labels, arguments.projects, arguments.explain)
        print(f"{summary(labels.stem, counts)}; {process_time() - start:.1f} s")
        total += counts
    print(summary("all", total))


if __name__ == "__main__":
    main()
