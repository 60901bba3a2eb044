"""The audited project: its manifest, its paper and its plug-ins."""

from dataclasses import dataclass
from pathlib import Path

from audit.manifest.discovery import discover_paper, find_documents, naming_unread, read_verso
from audit.manifest.entries import Manifest, find_manifest
from audit.manifest.file import MANIFEST_NAME, allowed_axioms
from audit.manifest.names import manifest_folder
from audit.paper import Paper, find_blueprint, read_paper
from audit.plugin import Plugin, load_plugin
from audit.support.findings import AuditError, Finding
from audit.support.source import is_inside, relative_name


@dataclass(frozen=True)
class Project:
    root: Path
    """The folder that was named, or the one above it that holds its manifest."""
    manifest: Manifest
    paper: Paper | None
    plugins: dict[str, Plugin]
    allowed_axioms: tuple[str, ...]
    search_fault: AuditError | None = None
    """Why the search gave no paper. It stops only a command that has nothing else to go on."""


def open_project(root: Path, paper: Path | None = None, look_above: bool = True) -> Project:
    """`paper` overrides the manifest's, which overrides a blueprint or a paper that is found."""
    if not root.is_dir():
        raise AuditError(
            "this is not a folder",
            "name the project's folder, and a paper with --paper",
            str(root),
        )
    home = (manifest_folder(root) if look_above else None) or root
    nearest = find_manifest(home) or Manifest()
    if home != root and _describes(nearest, home, root, paper):
        root = home
    manifest = nearest if root == home else Manifest()
    found, search_fault = _open_paper(root, paper or manifest.paper, manifest)
    if found and root != home:
        found = found._replace(findings=[*found.findings, _unused_manifest(home, root, found)])
    return Project(
        root=root,
        manifest=manifest,
        paper=found,
        plugins={name: load_plugin(name) for name in manifest.plugin_names},
        allowed_axioms=allowed_axioms(nearest.document),
        search_fault=search_fault,
    )


def _describes(manifest: Manifest, home: Path, folder: Path, paper: Path | None) -> bool:
    """Whether a manifest above a folder is about it. It is not if the folder has another paper."""
    described = manifest.paper or find_blueprint(home)
    if described is None:
        return bool(manifest.entries) or not (paper or find_documents(folder))
    if paper:
        return is_inside(paper, described) or is_inside(described, paper)
    is_shared = is_inside(described, folder) or is_inside(folder, described)
    return is_shared or not find_documents(folder)


def _unused_manifest(home: Path, root: Path, paper: Paper) -> Finding:
    return Finding(
        "unused-manifest",
        "note",
        f"{relative_name(home / MANIFEST_NAME, root)} does not name this paper,"
        " so only its allowed axioms were used",
        paper.file,
        remedy="to use all of it, run in its folder with --paper",
    )


def _open_paper(
    root: Path, named: Path | None, manifest: Manifest
) -> tuple[Paper | None, AuditError | None]:
    if named and named.suffix == ".lean":
        return read_verso(named, root), None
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
