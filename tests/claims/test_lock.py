import pytest

from tests.samples import blueprint, node

LEAN = "def bound := 10\ntheorem small : 1 < bound := by decide\n"


def project(text="One is small.", lean=LEAN, name="small"):
    return {"A.lean": lean, **blueprint(node("a", name, text=text))}


@pytest.mark.parametrize(
    ("edit", "is_stale"),
    [
        ({"text": "One is tiny."}, True),
        ({"lean": LEAN.replace("1 <", "2 <")}, True),
        ({"lean": LEAN.replace("10", "11")}, True),
        ({"lean": LEAN + "theorem other : 1 = 1 := rfl", "name": "other"}, True),
        ({"text": "One  is % honestly\n small."}, False),
        ({"lean": "-- Note.\n" + LEAN.replace("by decide", "by\n  simp [bound]")}, False),
    ],
)
def test_a_changed_statement_stops_lifting_until_it_is_locked(write, audit, report, edit, is_stale):
    write(project())
    assert audit("lock").returncode == 0
    write(project(**edit))
    result = report()
    expected = ("prose", ["stale"]) if is_stale else ("scanned", [])
    assert (result.statuses["a"], result.rules) == expected
    audit("lock")
    assert report().statuses["a"] == "scanned"


def test_a_stale_link_cannot_hide_a_hole(write, audit, report):
    write(project())
    audit("lock")
    write(project(lean="theorem small : False := sorry"))
    assert report().statuses["a"] == "tainted"


def test_a_damaged_lock_is_refused_and_kept(write, audit):
    root = write({**project(), "audit.lock": "claims:\n  a:\n  - kind: lean\n"})
    for command in ("report", "lock"):
        result = audit(command)
        assert (result.returncode, "audit.lock:3" in result.stderr) == (2, True)
    assert (root / "audit.lock").read_text().endswith("kind: lean\n")
