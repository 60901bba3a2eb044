"""A manifest is never silently ignored."""

import pytest

from audit import AuditError
from audit.manifest.project import open_project
from tests.samples import claim, paper

MANIFEST = "paper: paper/p.tex\nclaims: {a: {links: [{lean: a}]}}\ngate: {allowed_axioms: [ax]}\n"
PROJECT = {"paper/p.tex": paper(claim("a")), "lean/A.lean": "theorem a : 1 = 1 := rfl\n"}


@pytest.mark.parametrize("name", ["audit.yml", ".audit.yaml", "audit.yaml.txt"])
@pytest.mark.parametrize("start", [".", "paper"])
def test_a_mistaken_name_is_refused(write, name, start):
    with pytest.raises(AuditError, match=r"rename it to audit\.yaml") as caught:
        open_project(write({**PROJECT, name: MANIFEST}) / start)
    assert caught.value.file.endswith(name)


def test_a_second_manifest_is_refused(write):
    with pytest.raises(AuditError, match="merge it"):
        open_project(write({**PROJECT, "audit.yaml": MANIFEST, "audit.yml": "main: a"}))


def test_another_tools_file_is_left_alone(write):
    assert open_project(write({**PROJECT, "audit.yml": "on: push\njobs: {}"})).paper


@pytest.mark.parametrize(("cwd", "folder"), [(".", "paper"), ("paper", "."), ("lean", ".")])
def test_the_manifest_above_is_used(write, report, cwd, folder):
    root = write({**PROJECT, "audit.yaml": MANIFEST})
    assert report(folder, cwd=root / cwd).statuses == {"a": "scanned"}


def test_another_paper_below_keeps_its_own_folder(write):
    root = write({**PROJECT, "audit.yaml": MANIFEST, "other/q.tex": paper(claim("b"))})
    project = open_project(root / "other")
    assert (project.paper.file, project.manifest.entries) == ("q.tex", ())
    assert project.allowed_axioms == ("ax",)
    assert [finding.rule for finding in project.paper.findings] == ["unused-manifest"]


def test_the_search_ends_at_the_repository_and_before_a_shared_folder(write):
    root = write({**PROJECT, "audit.yaml": MANIFEST, "lean/.git/HEAD": ""})
    assert open_project(root / "lean").root == root / "lean"
    root.chmod(0o777)
    assert open_project(root / "paper").root == root / "paper"
