"""The cell checker under Lake, and what the library states. For the rest see test_whole_proof."""

import re
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest

from audit.plugins.moser.definitions import FAMILIES, orders
from tests.plugins.moser.editing import edit_cells


@pytest.fixture
def build(example, audit, lean):
    """Generates the selected cells, after an edit that is then undone, and runs Lake on them."""

    def run(selector, edit=lambda cells: None):
        certificate = example / "certificates/one-delimiter.json"
        original = certificate.read_bytes()
        edit_cells(example, edit)
        generated = audit("generate", "--cells", selector, cwd=example)
        certificate.write_bytes(original)
        assert generated.returncode == 0
        command = [Path(lean).with_name("lake"), "build", "--wfail", "Cells"]
        return subprocess.run(command, cwd=example, capture_output=True, text=True)

    return run


def files_with_errors(result):
    return re.findall(r"^error: generated/Cells/(\w+)\.lean:", result.stdout, re.MULTILINE)


def test_the_tightest_cells_pass_with_no_warning(build):
    result = build("tightest:2,two-003")
    assert result.returncode == 0, result.stdout + result.stderr
    assert "Built Cells.Two000" in result.stdout


def test_lean_itself_rejects_each_tampered_cell(build):
    def tamper(cells):
        cells[0]["box"][0][1] = "1/8"
        weights = cells[1]["calibrations"][0]["weights"]
        weights[0] = str(Fraction(weights[0]) - Fraction(1, 10**9))
        cells[2]["calibrations"].pop()
        cells[3]["calibrations"][0]["splits"]["F"] = "11/10"

    assert files_with_errors(build("one-000..one-004", tamper)) == ["One000"] * 4


def test_lean_itself_rejects_a_gap(build):
    def keep_one(cells):
        del cells[1:]

    assert files_with_errors(build("one-delimiter", keep_one)) == ["One"]


def test_the_statement_is_the_one_that_was_set(repository, shared):
    def definitions(path):
        return set(re.findall(r"^def .*?(?=\n\n)", path.read_text(), re.MULTILINE | re.DOTALL))

    wanted = definitions(shared("paper/Target.lean"))
    assert len(wanted) == 10
    assert wanted <= definitions(repository / "lean/Moser/Target.lean")


def test_leans_statement_admits_as_many_orders_as_python_builds(repository, lean, tmp_path):
    library = [
        (repository / f"lean/Moser/{name}.lean").read_text() for name in ("Plane", "Statement")
    ]
    counter = """
        open Moser List in
        partial def ways (f : Family) (arc : List Label) (bothEnds : Bool) : Nat :=
          let after a rest :=
            if rest.all fun b => f.chains.all fun c => ¬ [b, a] <+ c then ways f rest true else 0
          if arc.length ≤ 1 then 1 else after (arc.headD .F) arc.tail +
            if bothEnds then after (arc.getLastD .F) arc.dropLast else 0
        #eval [Moser.oneFamily, Moser.twoFamily].map fun f =>
          ((List.range f.fan.length).map fun i => ways f (f.fan.rotateLeft i) false).sum
        """
    (tmp_path / "Count.lean").write_text(
        "".join(library).replace("import Moser.Plane", "") + counter
    )
    printed = subprocess.run([lean, "Count.lean"], cwd=tmp_path, capture_output=True, text=True)
    assert printed.stdout.strip() == str([len(orders(family)) for family in FAMILIES.values()])
