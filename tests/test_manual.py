"""The manual's example, its rule table and its links are true."""

import re
import shutil

import pytest

from audit.gate.rules import RULES


@pytest.fixture
def example(repository, tmp_path):
    shutil.copytree(repository / "docs/example", tmp_path, dirs_exist_ok=True)
    page = (repository / "docs/auditing.md").read_text(encoding="utf-8")
    assert (tmp_path / "audit.yaml").read_text() in page
    return re.findall(r"^\| `(\w+:[\w-]+)` \| `(\w+)` \| `(\w+)` \|$", page, re.MULTILINE)


def test_the_example_as_it_is_read(example, report):
    assert report().statuses == {label: plain for label, plain, _ in example}


def test_the_example_prints_what_the_manual_shows(example, audit, repository):
    page = (repository / "docs/auditing.md").read_text(encoding="utf-8")
    assert f"```text\n{audit('report').stdout}```" in page


def test_the_example_as_it_is_run(example, audit, report, lean):
    assert audit("lock").returncode == 0
    result = report("--trust", "--kernel", "--lean", lean)
    assert result.statuses == {label: run for label, _, run in example}
    assert [number["state"] for number in result.document["numbers"]] == ["accounted"] * 2


def test_every_rule_of_the_gate_is_described(repository):
    pages = ("scanner", "gate", "meaning")
    text = "".join((repository / f"docs/{page}.md").read_text() for page in pages)
    assert [rule for rule in RULES if f"`{rule}`" not in text] == []


def test_no_link_is_broken(repository):
    for page in (repository / "README.md", *(repository / "docs").glob("*.md")):
        for target in re.findall(r"\]\((?!https:)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
