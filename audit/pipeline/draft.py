"""A first manifest for a paper: the links that the project states, and guesses at the rest."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from audit.claims.main_theorem import guess_main
from audit.claims.model import Claim
from audit.evidence.project_lean import ProjectLean
from audit.links import read_links
from audit.links.rows import Row
from audit.links.stated import Suggestion
from audit.links.suggestions import Suggester
from audit.manifest.entries import Link
from audit.manifest.project import open_project
from audit.paper import Paper
from audit.support.findings import AuditError
from audit.support.source import is_inside, relative_name


class DraftEntry(NamedTuple):
    claim: Claim
    has_proof: bool
    stated: list[Link]
    suggestions: list[Suggestion]


class Draft(NamedTuple):
    paper: Paper
    paper_path: str | None
    """From the project's folder; `None` for a paper outside it, which a manifest cannot name."""
    main: tuple[str, ...]
    entries: list[DraftEntry]


def draft_manifest(root: Path, paper: Path | None) -> Draft:
    project = open_project(root, paper, look_above=False)
    project = replace(project, manifest=replace(project.manifest, entries=(), main={}))
    lean = ProjectLean(project)
    rows = read_links(project, lean.inventory)
    if project.paper is None or not rows.by_label:
        raise project.search_fault or AuditError(
            "no paper with a theorem, lemma or other claim was found",
            "name the paper's main file, folder or archive with --paper",
            str(paper or root),
        )
    suggester = Suggester(lean.theorems())
    entries = [_entry(row, suggester) for row in rows.by_label.values() if row.claim.file]
    path = paper or project.manifest.paper or root / project.paper.file
    return Draft(
        paper=project.paper,
        paper_path=relative_name(path, root) if is_inside(path, root) else None,
        main=guess_main([entry.claim for entry in entries], project.paper, rows.main_results),
        entries=entries,
    )


def _entry(row: Row, suggester: Suggester) -> DraftEntry:
    stated = [link for link in row.links if link.kind == "lean"]
    suggestions = [] if stated else suggester.best(row.suggestions, row.statement)
    return DraftEntry(row.claim, bool(row.statement and row.statement.proof), stated, suggestions)
