"""The Lean that is generated from the cells, as text."""

import pytest

from tests.plugins.moser.editing import edit_cells


def generated(folder):
    return {path.name: path.read_text() for path in (folder / "generated").rglob("*.lean")}


@pytest.mark.parametrize(
    ("selector", "count"),
    [
        ("one-003", 1),
        ("one-00*", 10),
        ("one-002..one-005", 4),
        ("two-delimiter", 4),
        ("tightest:3", 3),
        ("one-001, two-000,one-001", 2),
    ],
)
def test_selectors(moser, audit, selector, count):
    assert audit("generate", "--cells", selector).returncode == 0
    assert "".join(generated(moser).values()).count("Cell.sound") == count


@pytest.mark.parametrize(
    "selector", ["one-999", "one-001,x*", "tightest:0", "one-005..one-002", ""]
)
def test_a_selector_that_matches_nothing_is_an_error(moser, audit, selector):
    result = audit("generate", "--cells", selector)
    assert (result.returncode, "matches no cell" in result.stderr) == (2, True)
    assert not (moser / "generated").exists()


def test_output_is_deterministic_and_replaces_only_its_own_files(moser, audit, write):
    write({"generated/Mine.lean": "def mine := 1"})
    audit("generate")
    first = generated(moser)
    audit("generate", "--cells", "one-000")
    assert sorted(generated(moser)) == ["Mine.lean", "One000.lean"]
    audit("generate")
    assert generated(moser) == first


def test_a_dangling_link_is_not_taken_for_earlier_output(moser, audit):
    link = moser / "generated/Cells/One000.lean"
    link.parent.mkdir(parents=True)
    link.symlink_to("elsewhere.lean")
    result = audit("generate", "--cells", "one-000")
    assert (result.returncode, "was not generated" in result.stderr) == (2, True)
    assert link.is_symlink()


@pytest.mark.parametrize("command", [["generate"], ["moser", "search"]])
def test_several_files_cannot_go_to_standard_output(moser, audit, command):
    assert audit(*command, "-o", "-").returncode == 2
    assert not (moser / "-").exists()


def test_a_template_can_be_overridden_and_is_sandboxed(moser, audit, write):
    write({"mine/cells.lean.j2": "-- {{ cells | length }} cells\n"})
    audit("generate", "--cells", "one-00*", "--templates", "mine")
    assert generated(moser)["One000.lean"].endswith("-- 10 cells\n")
    write({"mine/cells.lean.j2": "{{ cells.__class__.__mro__ }}"})
    assert audit("generate", "--templates", "mine").returncode == 2


@pytest.mark.parametrize("key", ["id", "box"])
def test_data_cannot_inject_lean(moser, audit, key):
    code = "x» := 1\naxiom cheat : False"
    edit_cells(moser, lambda cells: cells[0].update({key: code if key == "id" else [[code, "0"]]}))
    assert audit("generate").returncode == 2
    assert not (moser / "generated").exists()


@pytest.mark.parametrize(
    ("selector", "is_stated"),
    [
        ("all", True),
        ("one-delimiter,two-*", True),
        ("one-delimiter", False),
        ("one-001..one-068,two-delimiter", False),
    ],
)
def test_the_main_theorems_are_stated_only_with_every_cell(moser, audit, selector, is_stated):
    assert audit("generate", "--cells", selector).returncode == 0
    assert ("theorem bellman" in "".join(generated(moser).values())) == is_stated
