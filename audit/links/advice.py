"""What to tell the reader of a report about the claims that have no link to Lean."""

from collections.abc import Iterator

from audit.lean.scan.syntax.declaration import THEOREM_KINDS
from audit.links.names import Names
from audit.links.rows import Row, Rows
from audit.support.findings import Finding
from audit.support.wording import counted, listed

_MOST_NAMES = 3


def advice(rows: Rows, names: Names) -> Iterator[Finding]:
    for row in rows.by_label.values():
        yield from _suggestion(row)
    theorems = sum(declaration.kind in THEOREM_KINDS for declaration in names.declarations)
    links = (link for row in rows.by_label.values() for link in row.links)
    if theorems and rows.by_label and not any(link.kind in ("lean", "scan") for link in links):
        files = counted(len(names.modules), "Lean file")
        verb = "is" if len(names.modules) == 1 else "are"
        yield Finding(
            "nothing-linked",
            "warning",
            f"{files} with {counted(theorems, 'theorem')} {verb} present, and no claim is linked"
            " to any of it",
            remedy="run `audit init`, and uncomment the links that hold in its draft",
        )


def _suggestion(row: Row) -> Iterator[Finding]:
    """A suggestion without a place comes from a warning, which has named it already."""
    placed = [each for each in row.suggestions if each.place]
    if not placed or not (place := placed[0].place):
        return
    alike = dict.fromkeys(each.name for each in placed if each.reason == placed[0].reason)
    yield Finding(
        "suggested-link",
        "note",
        f"`{row.claim.label}` may be {listed(list(alike), _MOST_NAMES)}: {placed[0].reason}",
        place.file,
        place.line,
        remedy="if so, link it in audit.yaml; `audit init` drafts one with every suggestion",
        cause=place.reader,
    )
