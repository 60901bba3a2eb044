"""Every command sees the same holes in a dependency."""

import json
import shutil

import pytest

UP = "formal/.lake/packages/up"
PROJECT = {
    "formal/lakefile.toml": 'name = "top"\n[[require]]\nname = "up"\ngit = "../up"\n',
    "formal/Top.lean": "import Up\ntheorem mine : Up.Small 1 := Up.hole\n",
    f"{UP}/Up.lean": "import Up.Clean\ndef Up.Small (n) := n < 1\ntheorem Up.hole : p := sorry",
    f"{UP}/Up/Clean.lean": "@[to_additive] theorem Up.mul_fine : a * 1 = a := rfl\n",
    "audit.yaml": """\
        claims:
          a: {loose: true, summary: Ours., links: [{lean: mine}]}
          b: {loose: true, summary: Theirs., links: [{lean: Up.add_fine}]}
        """,
}


def test_report_why_and_inventory_agree(write, audit, report):
    write(PROJECT)
    assert report().statuses == {"a": "tainted", "b": "scanned"}
    assert "Up.hole" in audit("why", "mine").stdout
    listed = json.loads(audit("inventory", "--format", "json").stdout)["declarations"]
    assert [(each["name"], each["taints"]) for each in listed] == [("mine", ["sorry"])]


@pytest.mark.parametrize("command", ["report", "inventory", "why mine"])
def test_each_names_a_dependency_that_is_not_on_disk(write, audit, command):
    shutil.rmtree(write(PROJECT) / UP)
    assert "not seen: up" in " ".join(audit(*command.split()).stdout.split())


def test_a_lock_holds_whether_or_not_the_dependencies_are_on_disk(write, audit, report):
    root = write(PROJECT)
    assert audit("lock").returncode == 0
    shutil.rmtree(root / UP)
    result = report()
    assert (result.code, result.statuses) == (0, {"a": "scanned", "b": "unresolved"})


def test_a_lock_of_the_first_release_holds_though_it_entered_a_dependency(write, report):
    lock = """\
        format: 1
        claims:
          a:
          - {kind: lean, refs: [mine], covers: full, claim: cfa4c4e4a3951ca1,
             lean: {mine: e520ec3146f0cef2}}
        """
    manifest = "claims: {a: {loose: true, summary: Ours., links: [{lean: mine}]}}"
    root = write({**PROJECT, "audit.yaml": manifest, "audit.lock": lock})
    assert not report().claims["a"]["evidence"][0]["stale"]
    library = root / UP / "Up.lean"
    library.write_text(library.read_text().replace("n < 1", "n < 2"))
    assert report().claims["a"]["evidence"][0]["stale"]
