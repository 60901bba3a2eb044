"""A first manifest for a paper, with guesses at its links."""

from pathlib import Path
from typing import NamedTuple

from audit.claims.model import Claim
from audit.claims.summary import guess_main
from audit.evidence.lean import LeanEvidence
from audit.links.rows import link_claims
from audit.links.suggestions import Suggester, Suggestion
from audit.manifest.entries import Manifest
from audit.manifest.project import open_project
from audit.paper import Paper
from audit.plugin import Context
from audit.support.findings import AuditError
from audit.support.source import is_inside, relative_name


class DraftEntry(NamedTuple):
    claim: Claim
    has_proof: bool
    suggestions: list[Suggestion]


class Draft(NamedTuple):
    paper: Paper
    paper_path: str | None
    """From the project's folder; `None` for a paper outside it, which a manifest cannot name."""
    main: tuple[str, ...]
    entries: list[DraftEntry]


def draft_manifest(root: Path, paper: Path | None) -> Draft:
    project = open_project(root, paper)
    rows = link_claims(project.paper, Manifest(), ()).by_label.values()
    if project.paper is None or not rows:
        raise AuditError(
            "no paper with a theorem, lemma or other claim was found",
            "name the paper's main file, folder or archive with --paper",
            str(paper or root),
        )
    lean = LeanEvidence(project, Context(root))
    suggester = Suggester(lean.theorems())
    entries = [
        DraftEntry(
            row.claim,
            bool(row.statement.proof),
            [] if row.statement.lean else suggester.for_statement(row.statement),
        )
        for row in rows
        if row.statement
    ]
    path = paper or project.manifest.paper or root / project.paper.file
    return Draft(
        paper=project.paper,
        paper_path=relative_name(path, root) if is_inside(path, root) else None,
        main=guess_main([entry.claim for entry in entries]),
        entries=entries,
    )
