"""Links to the repository's host. No address is ever opened."""

import pytest

from audit import build_report
from audit.render import html
from audit.render.html.hosting import Host
from tests.render.reports import Parsed

LEAN = "\ntheorem t : 1 = 1 := rfl\n"


@pytest.fixture
def publish(write, git):
    def commit(remote, files, folder="."):
        root = write(files) / folder
        git("init", "-q", cwd=root)
        git("remote", "add", "origin", remote, cwd=root)
        git("add", ".", cwd=root)
        git("commit", "-qm", "Start", cwd=root)
        return git("rev-parse", "HEAD", cwd=root)

    return commit


@pytest.mark.parametrize(
    ("remote", "address"),
    [
        ("git@github.com:o/r.git", "https://github.com/o/r/blob/{}/a%20b/T.lean#L2"),
        ("https://me:secret@github.com/o/r/", "https://github.com/o/r/blob/{}/a%20b/T.lean#L2"),
        ("https://gitlab.com/o/g/r.git", "https://gitlab.com/o/g/r/-/blob/{}/a%20b/T.lean#L2"),
        ("ssh://git@codeberg.org/o/r", "https://codeberg.org/o/r/src/commit/{}/a%20b/T.lean#L2"),
        ("https://bitbucket.org/o/r", "https://bitbucket.org/o/r/src/{}/a%20b/T.lean#lines-2"),
        ("https://unknown.invalid/o/r", None),
        ("javascript:void(0)//github.com/o/r", None),
        ("../beside", None),
    ],
)
def test_each_host_has_its_form(publish, tmp_path, remote, address):
    commit = publish(remote, {"a b/T.lean": LEAN})
    assert Host(tmp_path / "a b").address("T.lean", 2) == (address and address.format(commit))


def test_only_a_file_that_is_as_committed_is_linked(publish, write):
    publish("https://github.com/o/r", {"Moved.lean": LEAN, "Windows.lean": LEAN})
    windows = LEAN.replace("\n", "\r\n").encode()
    host = Host(
        write({"Moved.lean": b"\n" + LEAN.encode(), "Windows.lean": windows, "New.lean": LEAN})
    )
    files = ("Moved.lean", "Windows.lean", "New.lean", "Gone.lean", "../T.lean")
    assert [file for file in files if host.address(file, 2)] == ["Windows.lean"]


def test_a_commit_that_was_not_pushed_is_not_named(publish, write, git):
    pushed = publish("https://github.com/o/r", {"T.lean": LEAN})
    git("update-ref", "refs/remotes/origin/HEAD", pushed)
    root = write({"Later.lean": LEAN})
    git("add", ".")
    git("commit", "-qm", "Go on")
    assert pushed in Host(root).address("T.lean", 2)
    assert Host(root).address("Later.lean", 2) is None


def test_a_dependency_links_to_its_own_host(publish, tmp_path):
    publish("https://github.com/o/r", {"T.lean": LEAN})
    commit = publish("https://github.com/o/d", {".lake/d/D.lean": LEAN}, ".lake/d")
    address = Host(tmp_path).address(".lake/d/D.lean", 2)
    assert address == f"https://github.com/o/d/blob/{commit}/D.lean#L2"


def test_the_page_links_a_declaration_to_its_line(publish, tmp_path):
    manifest = "format: 1\nclaims:\n  a:\n    links:\n    - lean: t\n"
    commit = publish("https://github.com/o/r", {"T.lean": LEAN, "audit.yaml": manifest})
    page = Parsed(html.render(build_report(tmp_path)))
    addresses = [attributes.get("href") for _, attributes in page.elements]
    assert f"https://github.com/o/r/blob/{commit}/T.lean#L2" in addresses
