"""Reading a whole paper: locate, flatten, outline, link."""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from audit.paper.expansion.flatten import Flattener
from audit.paper.expansion.vocabulary import tags_apply
from audit.paper.model import Number, Paper
from audit.paper.outline import Outline
from audit.paper.references import citation_findings, figure_findings, label_findings
from audit.paper.sources.files import Archive, Files, Store
from audit.paper.sources.locate import locate
from audit.paper.statements import Linker
from audit.support.findings import AuditError, in_order
from audit.support.source import Source

_TITLE_BREAK = re.compile(r"\\\\|\\thanks\{[^{}]*\}")


def read_paper(path: Path, root: Path) -> Paper:
    """Read a `.tex` file, a folder or a source archive. Files are named relative to `root`.

    Nothing is read outside `root` or, for a paper that lies elsewhere, the paper's own folder.
    """
    return _read(*locate(path, root, _has_claims))


def _has_claims(store: Store, main: str) -> bool:
    try:
        return any(statement.is_claim for statement in _read(store, main).statements)
    except AuditError:
        return True  # If it is chosen, its fault is reported.


def _read(store: Store, main: str) -> Paper:
    files, flat = _flatten(store, main)
    tagged = tags_apply(flat.macros.get("lean")) and "lean" not in flat.verbatim.inline
    outline = Outline(flat.transcript, tagged, flat.macros)
    is_blueprint = tagged and ("blueprint" in flat.packages or "blueprint/src/" in store.name(main))
    linker = Linker(outline, is_blueprint)
    statements, labels = linker.statements(tagged), linker.labels()
    lean_names = {name: statement.label for statement in statements for name in statement.lean}
    findings = [
        *flat.findings,
        *outline.findings,
        *linker.findings,
        *label_findings(outline, labels, lean_names),
        *figure_findings(outline, files, flat.macros, flat.folders),
        *citation_findings(outline, files, main, is_blueprint),
    ]
    listings = [listing.source for listing in flat.listings if listing.is_lean]

    listed = {source.file for source in listings}

    @cache
    def find_numbers() -> Sequence[Number]:
        from audit.paper.numbers import paper_numbers

        return paper_numbers(outline, flat)

    return Paper(
        file=store.name(main),
        title=" ".join(_TITLE_BREAK.sub(" ", outline.fact("title")).split()) or None,
        statements=statements,
        labels=labels,
        listings=listings,
        macros={name: macro for name, macro in flat.macros.items() if "{" not in name},
        findings=in_order(findings),
        is_blueprint=is_blueprint,
        find_numbers=find_numbers,
        lean_files=[source for source in _lean_files(files) if source.file not in listed],
        abstract=outline.fact("abstract").strip() or None,
        transcript=flat.transcript,
        code=flat.listings,
        calls=flat.calls,
    )


def _flatten(store: Store, main: str) -> tuple[Files, Flattener]:
    files = Files(store)
    source = files.source(main)
    code_page = files.code_page
    flat = Flattener(source, files)
    if files.code_page != code_page:  # An input file declared it, after the main file was decoded.
        files = Files(store, files.code_page)
        flat = Flattener(files.source(main), files)
    return files, flat


def _lean_files(files: Files) -> list[Source]:
    if not isinstance(files.store, Archive):
        return []
    # Each is a file of its own, and no part of the paper's size.
    return [Files(files.store, files.code_page).source(path) for path in files.store.lean_paths()]
