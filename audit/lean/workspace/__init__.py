"""Where the Lake projects, their libraries and their dependencies are. Nothing is run."""

from audit.lean.workspace.discovery import find_workspace
from audit.lean.workspace.lakefile import project_from_toml, read_project
from audit.lean.workspace.model import Dependency, LakeProject, Library, Workspace

__all__ = [
    "Dependency",
    "LakeProject",
    "Library",
    "Workspace",
    "find_workspace",
    "project_from_toml",
    "read_project",
]
