"""Rows for a paper whose theorems are only Lean listings."""

from typing import NamedTuple

from audit.claims.model import Claim
from audit.claims.status import Status
from audit.lean.scan.syntax.declaration import THEOREM_KINDS
from audit.links.listed import difference, listed_declarations, naming_of
from audit.links.names import Names
from audit.links.rows import Row
from audit.links.stated import Place, Stated
from audit.paper import Paper
from audit.support.findings import Finding

_DIFFERS = "The listing differs from the project's declaration."


class ListingRows(NamedTuple):
    rows: list[Row]
    links: list[Stated]
    findings: list[Finding]


def listing_rows(paper: Paper | None, names: Names) -> ListingRows:
    """Each is labelled by its name as printed. A paper with claims of its own gets none."""
    result = ListingRows([], [], [])
    if paper is None or any(statement.is_claim for statement in paper.statements):
        return result
    labels = set(paper.labels)
    for listing in paper.code:
        for listed in listed_declarations(listing):
            if listed.kind not in THEOREM_KINDS or listed.name in labels:
                continue
            labels.add(listed.name)
            text = f"\\begin{{verbatim}}\n{listed.statement}\n\\end{{verbatim}}"
            file, line = listed.file, listed.line
            status = Status.OPEN
            claim = Claim(listed.name, listed.kind, status, status, text=text, file=file, line=line)
            naming = naming_of(listed, listing)
            result.rows.append(Row(claim))
            differences = list(difference(listed, naming, names))
            stated = Stated(listed.name, naming, Place("listing", file, line))
            # The listing is the claim, so a declaration that says something else is not its proof.
            result.links.append(stated._replace(reservation=_DIFFERS) if differences else stated)
            result.findings.extend(differences)
    return result
