"""Installing Lean, and choosing among those at hand."""

import os
import sys

import pytest

from audit.lean.kernel.running import conda, install
from audit.lean.kernel.running.toolchain import find_lean
from audit.support.findings import AuditError


@pytest.fixture
def empty_cache(monkeypatch, tmp_path):
    monkeypatch.setenv("AUDIT_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache/embedded"


def test_where_the_channel_has_no_build_the_remedy_is_elan(empty_cache, monkeypatch, write):
    index = '{"packages": {}}'
    root = write({f"channel/{name}/repodata.json": index for name in ("noarch", conda.platform())})
    monkeypatch.setattr(conda, "_CHANNEL", (root / "channel").as_uri())
    with pytest.raises(AuditError, match=r"has no Lean 4\.33\.0 for .*\n.*elan"):
        install.install()
    assert list(empty_cache.iterdir()) == []


def test_an_interrupted_install_leaves_no_lean(empty_cache, monkeypatch):
    def interrupted(records, work, home, progress):
        (work / "prefix/bin").mkdir(parents=True)
        (work / "prefix/bin/lean").touch()
        raise KeyboardInterrupt

    monkeypatch.setattr(conda, "resolve", lambda spec, work: [])
    monkeypatch.setattr(conda, "unpack", interrupted)
    with pytest.raises(KeyboardInterrupt):
        install.install()
    assert list(empty_cache.iterdir()) == []


def test_without_any_lean_the_remedy_is_given(empty_cache, write, audit, tmp_path):
    write({"A.lean": "def a := 1"})
    environment = {**os.environ, "PATH": sys.prefix, "ELAN_HOME": str(tmp_path)}
    result = audit("kernel", "check", env=environment)
    assert (result.returncode, "audit kernel install" in result.stderr) == (2, True)


def test_the_installed_lean_is_the_one_that_our_project_pins(lean, repository):
    assert find_lean(repository, "embedded").instead_of is None


@pytest.mark.parametrize(
    ("wanted", "release", "instead_of"),
    [
        (None, "4.30.0", None),
        ("leanprover/lean4:v4.30.0", "4.30.0", None),
        ("leanprover/lean4:v4.33.0", "4.33.0", None),
        ("leanprover/lean4:v4.33.0-rc2", "4.30.0", "leanprover/lean4:v4.33.0-rc2"),
    ],
)
def test_the_projects_toolchain_comes_first(lean, write, monkeypatch, wanted, release, instead_of):
    script = (
        '#!/bin/sh\n[ "$1" = --version ] && echo "Lean (version 4.30.0, Release)" || echo /none'
    )
    root = write({"bin/lean": script, **({"lean-toolchain": wanted} if wanted else {})})
    (root / "bin/lean").chmod(0o755)
    monkeypatch.setenv("PATH", f"{root / 'bin'}:{os.environ['PATH']}")
    found = find_lean(root)
    assert (found.release, found.instead_of) == (release, instead_of)
