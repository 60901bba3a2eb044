"""Each compiled module is replayed once, and the cache stays within its bound."""

import os

import pytest

from audit.lean.kernel import cache, probe
from audit.lean.kernel.checker import Checker
from audit.lean.kernel.options import KernelOptions
from audit.lean.kernel.running.session import open_session
from audit.lean.workspace import find_workspace
from audit.support.findings import AuditError
from audit.support.source import read_source
from tests.lean.kernel.projects import lakefile


def test_only_what_changed_is_replayed_and_all_in_one_process(write, lean, monkeypatch):
    salt = f'def salt := "{os.urandom(8).hex()}"'
    root = write(
        {
            "lakefile.toml": lakefile("A", requires={"base": ".deps/base"}),
            ".deps/base/lakefile.toml": lakefile("Base"),
            ".deps/base/Base.lean": salt,
            "A/Low.lean": "import Base\ndef low := 1",
            "A/Leaf.lean": "import A.Low\ndef leaf := 1",
        }
    )
    prepare, calls = probe.prepare_call, []

    def watched(session, tool, lean, modules, *rest):
        calls.append([module.name for module in modules])
        return prepare(session, tool, lean, modules, *rest)

    def replayed(changes):
        write(changes)
        calls.clear()
        sources = [read_source(path, root) for path in root.glob("A/*.lean")]
        with open_session(KernelOptions(str(lean))) as session:
            build = Checker(session, find_workspace(root), sources).check(sources)
        assert len(build.modules) == 2
        return calls

    monkeypatch.setattr(probe, "prepare_call", watched)
    assert replayed({}) == [["A.Low", "A.Leaf"]]
    assert replayed({}) == []
    assert replayed({"A/Leaf.lean": "import A.Low\ndef leaf := 2"}) == [["A.Leaf"]]
    assert replayed({".deps/base/Base.lean": f"{salt}\ndef more := 1"}) == [["A.Low", "A.Leaf"]]


@pytest.fixture
def folder(monkeypatch, tmp_path):
    monkeypatch.setenv("AUDIT_CACHE_DIR", str(tmp_path))
    return tmp_path / "kernel"


def test_what_was_used_longest_ago_goes_first(folder):
    cache.store("old", "x" * 1000)
    cache.store("used", "x" * 1000)
    cache.store_files("files", {"Module.olean": b"x" * 1000})
    for age, name in enumerate(["files", "old.json", "used.json"], 1):
        os.utime(folder / name, (0, 1000 - age))
    assert cache.load("used")
    cache.prune(2500)
    assert sorted(path.name for path in folder.iterdir()) == ["files", "used.json"]


def test_a_damaged_entry_is_no_entry(folder):
    cache.store("answer", [1])
    cache.store_files("files", {"Module.olean": b"whole"})
    (folder / "answer.json").write_text("[")
    (folder / "files/Module.olean").write_bytes(b"cut")
    assert (cache.load("answer"), cache.load_files("files", {"Module.olean": 5})) == (None, None)


def test_a_bound_that_is_no_number_is_refused(monkeypatch):
    monkeypatch.setenv("AUDIT_CACHE_MB", "2 GB")
    with pytest.raises(AuditError, match="whole number"):
        cache.size_limit()
