"""The configurations of leanprover/comparator: a challenge with holes, and its solution."""

import json
from pathlib import Path
from typing import NamedTuple

from audit.lean.files import walk
from audit.lean.imports import module_path
from audit.lean.names import canonical
from audit.lean.workspace import Workspace
from audit.lean.workspace.table import Table
from audit.support.findings import AuditError
from audit.support.source import is_inside, read_source

# A configuration may have any name, so every JSON file up to this size is looked at.
_LARGEST_CONFIG = 2**18


class Challenge(NamedTuple):
    config: Path
    challenge_module: str
    solution_module: str
    theorem_names: tuple[str, ...]
    definition_names: tuple[str, ...]
    """The definitions that the challenge leaves for the solution to fill in."""
    permitted_axioms: tuple[str, ...]
    challenge_file: Path | None
    """None if the module is not in the repository."""
    solution_file: Path | None


def find_challenges(workspace: Workspace) -> list[Challenge]:
    """Those below the workspace's root. A file that comparator would refuse is none."""
    skipped = {project.packages_folder for project in workspace.projects}
    files = walk(workspace.root, (".json",), skipped, lenient=True)
    return [challenge for file in files if (challenge := read_challenge(workspace, file))]


def read_challenge(workspace: Workspace, config: Path) -> Challenge | None:
    try:
        if config.stat().st_size > _LARGEST_CONFIG:
            return None
        source = read_source(config)
        values = json.loads(source.text) if '"challenge_module"' in source.text else None
        if not isinstance(values, dict):
            return None
        table = Table(values, source.file)
        challenge = canonical(table.text("challenge_module"))
        solution = canonical(table.text("solution_module"))
        theorems, definitions, axioms = (
            tuple(map(canonical, table.texts(key, ())))
            for key in ("theorem_names", "definition_names", "permitted_axioms")
        )
        challenge_file = _file_of(workspace, config, challenge)
        solution_file = _file_of(workspace, config, solution)
    except (AuditError, OSError, ValueError, RecursionError):
        return None
    return Challenge(
        config, challenge, solution, theorems, definitions, axioms, challenge_file, solution_file
    )


def _file_of(workspace: Workspace, config: Path, module: str) -> Path | None:
    """In the project around the configuration, in any other, or else from a folder above it."""
    near = workspace.project_of(config)
    projects = [near] if near else workspace.projects
    libraries = (library for project in projects for library in reversed(project.libraries))
    folders = [library.source_folder for library in libraries if library.holds(module)]
    for folder in (*folders, *config.parents):
        file = folder / module_path(module)
        if is_inside(file, workspace.boundary) and file.is_file():
            return file
    return None
