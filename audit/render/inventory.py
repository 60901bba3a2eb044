"""The result of `audit inventory`."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

from audit.lean.scan.declaration import Declaration
from audit.lean.scan.inventory import Inventory
from audit.render.findings import counted, findings_text, one_line, tally
from audit.render.json_document import json_document
from audit.support.findings import Finding

if TYPE_CHECKING:
    from audit.dojo.unfinished import Unfinished


def inventory_text(
    inventory: Inventory, findings: Sequence[Finding], root: Path, color: bool
) -> str:
    lines = []
    for file, declarations in groupby(inventory.declarations, key=lambda d: d.file):
        lines += [one_line(file), *(one_line(_row(d)) for d in declarations), ""]
    kinds = Counter(declaration.kind for declaration in inventory.declarations)
    files = counted(len({module.source.file for module in inventory.modules}), "file")
    listed = ", ".join(f"{count:,} {kind}" for kind, count in kinds.most_common()) or "none"
    tainted = sum(bool(declaration.taints) for declaration in inventory.declarations)
    summary = (
        f"{counted(kinds.total(), 'declaration')} in {files}: {listed}.\n"
        f"{tainted:,} tainted; {tally(findings)}. The source was scanned, not compiled.\n"
    )
    return "".join(f"{line}\n" for line in lines) + findings_text(findings, root, color) + summary


def _row(declaration: Declaration) -> str:
    notes = ["private"] if declaration.private else []
    notes += ["name guessed"] if declaration.anonymous else []
    notes += [f"rests on {', '.join(declaration.taints)}"] if declaration.taints else []
    notes += ["in doubt"] if declaration.doubted and not declaration.taints else []
    row = f"{declaration.line:>6}  {declaration.kind:<9} {declaration.name}"
    return f"{row}  ({'; '.join(notes)})" if notes else row


def inventory_json(
    inventory: Inventory,
    findings: Sequence[Finding],
    premises: Mapping[Declaration, Sequence[str]] | None = None,
) -> str:
    declarations = [
        {
            "name": d.name,
            "kind": d.kind,
            "file": d.file,
            "line": d.line,
            "column": d.column,
            "private": d.private,
            "taints": d.taints,
            "doubted": d.doubted,
            "anonymous": d.anonymous,
            "docstring": d.docstring,
            "statement": d.statement,
            **({} if premises is None else {"premises": premises.get(d)}),
        }
        for d in inventory.declarations
    ]
    return json_document(findings, declarations=declarations)


def inventory_leandojo(theorems: "Sequence[Unfinished]") -> str:
    return json_document((), theorems=[theorem._asdict() for theorem in theorems])
