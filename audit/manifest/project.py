"""What is read before anything is judged: the manifest, the paper and the plug-ins."""

from dataclasses import dataclass
from pathlib import Path

from audit.manifest.discovery import discover_paper, find_documents, naming_unread
from audit.manifest.entries import Manifest, find_manifest
from audit.manifest.file import allowed_axioms
from audit.paper import Paper, find_blueprint, read_paper
from audit.plugin import Plugin, load_plugin
from audit.support.findings import AuditError


@dataclass(frozen=True)
class Project:
    root: Path
    manifest: Manifest
    paper: Paper | None
    plugins: dict[str, Plugin]
    allowed_axioms: tuple[str, ...]
    search_fault: AuditError | None = None
    """Why the search gave no paper. It stops only a command that has nothing else to go on."""


def open_project(root: Path, paper: Path | None = None) -> Project:
    """`paper` overrides the manifest's, which overrides a blueprint or a paper that is found."""
    if not root.is_dir():
        raise AuditError(
            "this is not a folder",
            "name the project's folder; a paper goes after --paper",
            str(root),
        )
    manifest = find_manifest(root) or Manifest()
    found, search_fault = _open_paper(root, paper or manifest.paper, manifest)
    return Project(
        root=root,
        manifest=manifest,
        paper=found,
        plugins={name: load_plugin(name) for name in manifest.plugin_names},
        allowed_axioms=allowed_axioms(manifest.document),
        search_fault=search_fault,
    )


def _open_paper(
    root: Path, named: Path | None, manifest: Manifest
) -> tuple[Paper | None, AuditError | None]:
    if named:
        return read_paper(named, root), None
    if blueprint := find_blueprint(root):
        return naming_unread(read_paper(blueprint, root), find_documents(root)), None
    if manifest.entries:  # Its author left the paper out, and its lock may have been made so.
        return None, None
    try:
        return discover_paper(root), None
    except AuditError as fault:
        return None, fault
