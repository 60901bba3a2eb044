import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from audit import AuditError, write_files
from audit.support.storage import exclusively


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


def test_files_are_replaced(write):
    folder = write({"a": "old"})
    write_files({folder / "a": "new", folder / "b": b"bytes"})
    assert contents(folder) == {"a": "new", "b": "bytes"}


@pytest.mark.parametrize(
    ("fault", "raised"),
    [
        (OSError(28, "No space left on device"), AuditError),
        (KeyboardInterrupt(), KeyboardInterrupt),
    ],
)
def test_a_fault_in_the_second_file_leaves_both_as_they_were(write, monkeypatch, fault, raised):
    folder = write({"a": "old a", "b": "old b"})
    faults = iter([None, fault])

    def fsync(descriptor):
        if error := next(faults):
            raise error

    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(raised):
        write_files({folder / "a": "new", folder / "b": "new"})
    assert contents(folder) == {"a": "old a", "b": "old b"}


def test_a_link_is_replaced_and_not_written_through(write):
    folder = write({"outside": "precious"})
    (folder / "audit.lock").symlink_to(folder / "outside")
    write_files({folder / "audit.lock": "new"})
    assert contents(folder) == {"outside": "precious", "audit.lock": "new"}


def test_a_link_inside_the_project_is_written_through(write):
    folder = write({"project/locks/real": "old", "outside": "precious"})
    inner, outer = folder / "project/inner", folder / "project/outer"
    inner.symlink_to("locks/real")
    outer.symlink_to("../outside")
    write_files({inner: "new", outer: "new"}, folder / "project")
    assert (inner.is_symlink(), inner.read_text()) == (True, "new")
    assert (folder / "outside").read_text() == "precious"


def test_changes_made_at_once_are_all_kept(write):
    path = write({"count": ""}) / "count"

    def add(_):
        with exclusively(path.parent):
            write_files({path: path.read_text() + "x"})

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(add, range(24)))
    assert path.read_text() == "x" * 24
