import re
import shutil
from pathlib import Path

import pytest

from audit import build_report
from tests.samples import blueprint, node

PROJECT = Path(__file__).parent / "project"
GRAPH = {
    **dict.fromkeys(
        ("ordered", "pinged", "disguised", "Box.area", "Nat.add_comm", "base", "spare")
    ),
    "middle": "spare",
    "top": "middle,base",
    "waits": "spare",
    "waitsTwice": "waits",
}


def rule_theorems():
    text = (PROJECT / "Rules.lean").read_text(encoding="utf-8")
    for space, body in re.findall(r"^namespace (\w+)$(.*?)^end \1$", text, re.M | re.S):
        yield from (f"{space}.{name}" for name in re.findall(r"^theorem (\w+)", body, re.M))


def pytest_generate_tests(metafunc):
    if "rule_theorem" in metafunc.fixturenames:
        metafunc.parametrize("rule_theorem", list(rule_theorems()))


@pytest.fixture(scope="session")
def examined(lean, tmp_path_factory):
    """One report on all of `project/`. Each claim has the name of its theorem as its label."""
    root = shutil.copytree(PROJECT, tmp_path_factory.mktemp("meaning") / "project")
    uses = {**dict.fromkeys(rule_theorems()), **GRAPH}
    for name, text in blueprint(*(node(n, n, uses=used) for n, used in uses.items())).items():
        (root / name).parent.mkdir(parents=True)
        (root / name).write_text(text, encoding="utf-8")
    return build_report(root, kernel=True)
