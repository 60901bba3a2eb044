"""The Lean library, and Lean generated from the cells."""

import json
import subprocess
from fractions import Fraction

import pytest

from audit.plugins.moser.definitions import FAMILIES, orders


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


def edit_cells(folder, edit, family="one-delimiter"):
    path = folder / "certificates" / f"{family}.json"
    document = json.loads(path.read_text())
    edit(document["cells"])
    path.write_text(json.dumps(document))


@pytest.mark.parametrize("key", ["id", "box"])
def test_data_cannot_inject_lean(moser, audit, key):
    code = "x» := 1\naxiom cheat : False"
    edit_cells(moser, lambda cells: cells[0].update({key: code if key == "id" else [[code, "0"]]}))
    assert audit("generate").returncode == 2
    assert not (moser / "generated").exists()


def test_the_library_and_a_few_cells_pass_the_kernel(moser, audit, lean):
    audit("generate", "--cells", "tightest:2,two-003")
    result = audit("kernel", "check", "lean", "generated", "--lean", lean)
    assert result.returncode == 0, result.stdout + result.stderr


def test_selected_cells_are_partial_evidence(moser, report, lean):
    result = report("--kernel", "--lean", lean, "--cells", "tightest:2")
    cells = [e for e in result.claims["finite:one-delimiter"]["evidence"] if e["type"] == "lean"]
    assert [(e["status"], e["covers"]) for e in cells] == [("kernel", "partial")] * 2
    assert result.statuses["finite:one-delimiter"] == "exact"
    assert result.statuses["lem:exact-ledger"] == result.statuses["lem:ledger"] == "kernel"
    assert result.statuses["thm:unconditional-Bellman"] == "prose"


def test_lean_itself_rejects_each_tampered_cell(moser, audit, lean):
    def tamper(cells):
        cells[0]["box"][0][1] = "1/8"
        weights = cells[1]["calibrations"][0]["weights"]
        weights[0] = str(Fraction(weights[0]) - Fraction(1, 10**9))
        cells[2]["calibrations"].pop()
        cells[3]["calibrations"][0]["splits"]["F"] = "11/10"

    edit_cells(moser, tamper)
    assert audit("generate", "--cells", "one-000..one-004").returncode == 0
    result = audit("kernel", "check", "generated", "--lean", lean)
    assert (result.returncode, result.stdout.count("error[kernel-error]")) == (1, 4)


def test_lean_itself_rejects_a_gap(moser, audit, lean):
    def keep_one(cells):
        del cells[1:]

    edit_cells(moser, keep_one)
    audit("generate", "--cells", "one-delimiter")
    result = audit("kernel", "check", "generated", "--lean", lean, "--format", "json")
    assert [f["file"] for f in json.loads(result.stdout)["findings"]] == [
        "generated/Cells/One.lean"
    ]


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
