"""What is read before anything is judged: the manifest, the paper and the plug-ins."""

from dataclasses import dataclass
from pathlib import Path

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


def open_project(root: Path, paper: Path | None = None) -> Project:
    """`paper` overrides the manifest's, which overrides a blueprint or a paper in the folder."""
    if not root.is_dir():
        raise AuditError(
            "this is not a folder",
            "name the project's folder; a paper goes after --paper",
            str(root),
        )
    manifest = find_manifest(root) or Manifest()
    paper = paper or manifest.paper or find_blueprint(root)
    if paper is None and not manifest.entries and any(root.glob("*.tex")):
        paper = root
    return Project(
        root=root,
        manifest=manifest,
        paper=read_paper(paper, root) if paper else None,
        plugins={name: load_plugin(name) for name in manifest.plugin_names},
        allowed_axioms=allowed_axioms(manifest.document),
    )
