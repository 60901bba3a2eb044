"""The workspace has each module where Lake has it."""

import re
import subprocess
from pathlib import Path

import pytest

from audit.lean.workspace import find_workspace, read_project

TOML = """\
    name = "top"
    srcDir = "src"
    buildDir = "out"
    defaultTargets = ["Main"]
    require = [{name = "up", path = "vendor/up"}]
    [[lean_lib]]
    name = "Main"
    [[lean_lib]]
    name = "Extra"
    srcDir = "more"
    globs = ["Side.+"]
    """
LEAN = """\
    import Lake
    open Lake DSL
    -- lean_lib Unreal
    def folder := "more"
    package top where
      srcDir := "src"
      buildDir := "out"
    require up from "vendor" / "up"
    @[default_target] lean_lib Main
    lean_lib «Extra» where
      srcDir := folder
      globs := #[.submodules `Side]
    """
MODULES = {
    "src/Main.lean": "Main",
    "src/Main/My part.lean": "Main.«My part»",
    "src/more/Side/A.lean": "Side.A",
    "src/Stray.lean": None,
    "Main.lean": None,
}


@pytest.mark.parametrize(("name", "text"), [("lakefile.toml", TOML), ("lakefile.lean", LEAN)])
def test_both_languages_are_read_as_lake_reads_them(write, lean, name, text):
    root = write(
        {name: text, "vendor/up/lakefile.toml": 'name = "up"', **dict.fromkeys(MODULES, "")}
    )
    project = read_project(root / name)
    assert {file: project.module_of(root / file) for file in MODULES} == MODULES
    assert (project.default_targets, project.build_folder) == (("Main",), root / "out")
    assert [(each.name, each.folder) for each in project.dependencies] == [
        ("up", root / "vendor/up")
    ]

    lake = [Path(lean).with_name("lake"), "--keep-toolchain", "query"]
    known = {file: module for file, module in MODULES.items() if module}
    targets = [f"+{module}:lean" for module in known.values()]
    found = subprocess.run([*lake, *targets], cwd=root, capture_output=True, text=True, check=True)
    assert [Path(line).resolve() for line in found.stdout.splitlines()] == [root / f for f in known]
    assert read_project(root / name).dependencies == project.dependencies  # Now from its manifest.


def test_projects_are_found_above_and_below_but_not_among_dependencies(write):
    files = ("lakefile.toml", "a/b/lakefile.toml", "a/.lake/packages/up/lakefile.toml")
    root = write({".git/HEAD": "", "c/lakefile.toml": "", **dict.fromkeys(files, 'name = "p"')})
    workspace = find_workspace(root / "a")
    assert [project.folder for project in workspace.projects] == [root, root / "a/b"]
    assert workspace.project_of(root / "a/b/X.lean").folder == root / "a/b"
    assert workspace.project_of(root / "a/bb/X.lean").folder == root


@pytest.mark.parametrize(
    ("files", "fault"),
    [
        ({"lakefile.toml": 'name = "p"\nsrcDir = \n'}, "lakefile.toml:2.*not TOML"),
        ({"lakefile.toml": "srcDir = 1"}, "`srcDir` must be a string"),
        ({"lakefile.toml": "lean_lib = 1"}, "`lean_lib` must be a list of tables"),
        ({"lakefile.toml": "", "lake-manifest.json": "[]"}, "not a manifest"),
    ],
)
def test_a_broken_file_is_a_fault_of_the_project_and_no_crash(write, files, fault):
    (project,) = find_workspace(write(files)).projects
    assert [bool(re.search(fault, str(each))) for each in project.faults] == [True]
