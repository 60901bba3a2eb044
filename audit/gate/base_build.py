"""Makes an export of the base commit buildable, from what the work tree already has."""

import json
import shutil
from pathlib import Path

from audit.gate import git
from audit.lean.files import repository_top
from audit.lean.kernel.building.site import is_tracked
from audit.lean.workspace import LakeProject, find_workspace, read_project
from audit.lean.workspace.lakefile import lakefile_in
from audit.support.source import is_inside


def export_for_lake(commit: str, root: Path, export: Path) -> Path:
    """Writes all of the commit, since Lean may read any file. Returns the place of `root` in it."""
    top = repository_top(root) or root
    git.export(top, git.tree(top, commit), export)
    (export / ".git").mkdir()  # It marks how far a search may go.
    (old_root := export / root.relative_to(top)).mkdir(parents=True, exist_ok=True)
    for project in find_workspace(old_root).projects:
        if lakefile := lakefile_in(top / project.folder.relative_to(export)):
            _lend(read_project(lakefile), project, export)
    return old_root


def _lend(head: LakeProject, base: LakeProject, export: Path) -> None:
    # The export is no repository, so a build that git tracked would be believed there.
    for folder in (base.build_folder, base.folder / ".lake"):
        if not is_inside(folder, export) or is_inside(base.folder, folder):
            return
        shutil.rmtree(folder, ignore_errors=True)
    (base.folder / ".lake").mkdir(exist_ok=True)
    if head.build_folder.is_dir() and not is_tracked(head):
        # Lake then compiles only what differs.
        shutil.copytree(head.build_folder, base.build_folder, symlinks=True, dirs_exist_ok=True)
    lacking = {each.name for each in base.dependencies if not each.folder}
    entries = [
        {
            "type": "path",
            "name": f"«{each.name}»",
            "dir": str(each.folder),
            "inherited": False,
            "configFile": lakefile.name,
        }
        for each in head.dependencies
        if each.name in lacking and each.folder and (lakefile := lakefile_in(each.folder))
    ]
    overrides = {"schemaVersion": "1.1.0", "packages": entries}
    (base.folder / ".lake/package-overrides.json").write_text(json.dumps(overrides), "ascii")
