"""Which declaration a link means, and whether a reader can reach it."""

import pytest

from audit.inputs import lean_sources
from audit.lean.scan.inventory import Inventory
from audit.lean.scan.targets import Targets
from audit.lean.workspace import find_workspace

LIBRARIES = '[[lean_lib]]\nname = "Prize"\n[[lean_lib]]\nname = "Challenge"\n'


@pytest.fixture
def linked(write, tmp_path):
    def choose(files):
        write(files)
        inventory = Inventory(lean_sources([tmp_path], tmp_path))
        targets = Targets(inventory, find_workspace(tmp_path, ()))
        found = targets.choose(inventory.lookup("goal"))
        return found.file, [finding.rule for finding in targets.findings(found)]

    return choose


@pytest.mark.parametrize(
    ("defaults", "file"),
    [
        ('"Prize"', "Prize/Proof.lean"),
        ('"Challenge"', "Challenge.lean"),
        ('"Prize", "Challenge"', "Challenge.lean"),
    ],
)
def test_the_default_target_wins_and_then_the_weakest(linked, defaults, file):
    files = {
        "lakefile.toml": f'name = "prize"\ndefaultTargets = [{defaults}]\n{LIBRARIES}',
        "Challenge.lean": "theorem goal : p := sorry",
        "Prize.lean": "import Prize.Proof",
        "Prize/Proof.lean": "theorem goal : p := x",
        "Prize/Draft.lean": "theorem goal : p := sorry",
    }
    assert linked(files) == (file, [])


@pytest.mark.parametrize(
    ("text", "rules"),
    [
        ("private theorem goal : p := x", ["private-link"]),
        ("module\ntheorem goal : p := x", ["private-link"]),
        ("module\npublic theorem goal : p := x", []),
        ("module\n@[expose] public section\ntheorem goal : p := x", []),
    ],
)
def test_a_private_theorem_cannot_be_named_from_outside(linked, text, rules):
    assert linked({"A.lean": text}) == ("A.lean", rules)
