"""The result of `audit inventory`."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

from audit.lean.library import Entry
from audit.lean.scan.syntax.declaration import Declaration
from audit.pipeline.inventory import Listing
from audit.render.findings import findings_text, one_line
from audit.render.json_document import json_document
from audit.support.wording import counted, tally

if TYPE_CHECKING:
    from audit.dojo.unfinished import Unfinished

Premises = Mapping[Declaration, Sequence[str]]


def inventory_text(listing: Listing, root: Path, color: bool) -> str:
    lines = []
    for file, entries in groupby(listing.entries, key=lambda entry: entry.file):
        lines += [one_line(file), *(one_line(_row(entry)) for entry in entries), ""]
    rows = "".join(f"{line}\n" for line in lines)
    summary = "".join(f"{one_line(line)}\n" for line in _summary(listing))
    return rows + findings_text(listing.findings, root, color) + summary


def _summary(listing: Listing) -> list[str]:
    kinds = Counter(entry.kind for entry in listing.entries)
    listed = ", ".join(f"{count:,} {kind}" for kind, count in kinds.most_common()) or "none"
    tainted = sum(bool(entry.taints) for entry in listing.entries)
    how = f"By {listing.kernel}." if listing.kernel else "The source was scanned, not compiled."
    return [
        *(f"{file}: no verdict: {reason}" for file, reason in listing.unchecked.items()),
        f"{counted(kinds.total(), 'declaration')} in {counted(listing.files, 'file')}: {listed}.",
        f"{tainted:,} tainted; {tally(listing.findings)}. {how}",
        *listing.kernel_notes,
    ]


def _row(entry: Entry) -> str:
    notes = ["private"] if entry.private else []
    notes += ["name guessed"] if _is_guess(entry) else []
    notes += [f"rests on {', '.join(entry.taints)}"] if entry.taints else []
    notes += [f"in doubt: {entry.doubt}"] if entry.doubt and not entry.taints else []
    row = f"{entry.line or '':>6}  {entry.kind:<9} {entry.name}"
    return f"{row}  ({'; '.join(notes)})" if notes else row


def _is_guess(entry: Entry) -> bool:
    return entry.axioms is None and bool(entry.declaration and entry.declaration.anonymous)


def inventory_json(listing: Listing, premises: Premises | None = None) -> str:
    return json_document(
        listing.findings,
        declarations=[_entry_json(entry, premises) for entry in listing.entries],
        kernel=listing.kernel,
        kernel_notes=listing.kernel_notes,
        unchecked=dict(listing.unchecked),
    )


def _entry_json(entry: Entry, premises: Premises | None) -> dict[str, object]:
    source = entry.declaration
    return {
        "name": entry.name,
        "kind": entry.kind,
        "file": entry.file,
        "line": entry.line,
        "column": entry.column,
        "private": entry.private,
        "taints": entry.taints,
        "doubted": entry.doubt is not None,
        "doubt": entry.doubt,
        "anonymous": _is_guess(entry),
        "docstring": source and source.docstring,
        "statement": source and source.statement,
        **({} if entry.axioms is None else {"axioms": entry.axioms}),
        **({} if premises is None else {"premises": source and premises.get(source)}),
    }


def inventory_leandojo(theorems: "Sequence[Unfinished]") -> str:
    return json_document((), theorems=[theorem._asdict() for theorem in theorems])
