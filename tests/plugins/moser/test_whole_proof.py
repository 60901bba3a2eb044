"""The main theorems through the kernel, and what it takes to lose them. Minutes, not seconds."""

import re
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest

from audit import Status, build_report
from tests.plugins.moser.editing import edit_cells

pytestmark = pytest.mark.whole_proof

MAIN = ("thm:unconditional-Bellman", "cor:unconditional-cover")


@pytest.fixture
def project(example):
    """One folder for all the tests, so that each compiles only what it changes."""
    certificates = {path: path.read_bytes() for path in example.glob("certificates/*")}
    yield example
    for path, content in certificates.items():
        path.write_bytes(content)


@pytest.fixture(scope="module")
def whole(example, lean):
    return build_report(example, kernel=True, lean=str(lean))


def lean_evidence(report, label):
    return {e.ref: (e.status, e.covers) for e in report.by_label[label].evidence if e.lean}


def test_the_main_theorems_are_kernel_overall(whole):
    assert [whole.by_label[label].overall for label in MAIN] == [Status.KERNEL] * 2
    assert whole.passed


def test_every_link_to_the_library_is_kernel(whole):
    ours = [e for claim in whole.claims for e in claim.evidence if e.ref.startswith("Moser.")]
    assert {e.status for e in ours} == {Status.KERNEL}
    assert [f.rule for f in whole.findings if f.level != "note"] == ["objection"]


@pytest.mark.parametrize("label", MAIN)
def test_a_referee_reads_two_files(whole, label):
    meanings = [e.meaning for e in whole.by_label[label].evidence if e.lean and e.covers == "full"]
    files = {Path(item.file).name for meaning in meanings for item in meaning.reading}
    assert files == {"Plane.lean", "Target.lean"}
    assert not any(meaning.conditions or meaning.warnings for meaning in meanings)


def test_one_altered_cell_loses_them(project, lean):
    def shift_weight(cells):
        weights = cells[-1]["calibrations"][0]["weights"]
        weights[0], weights[1] = "0", str(Fraction(weights[0]) + Fraction(weights[1]))

    edit_cells(project, shift_weight, "two-delimiter")
    report = build_report(project, kernel=True, lean=str(lean))
    for label, theorem in zip(MAIN, ("Moser.bellman", "Moser.cover"), strict=True):
        assert not report.by_label[label].overall.machine_checked
        assert lean_evidence(report, label)[theorem][0] is not Status.KERNEL
    assert lean_evidence(report, "finite:one-delimiter")["Moser.oneDelimiter"][0] is Status.KERNEL
    assert not report.passed


@pytest.mark.parametrize("how", ["not selected", "no certificate"])
def test_one_family_left_out_loses_them(project, lean, how):
    if how == "no certificate":
        (project / "certificates/two-delimiter.json").unlink()
    cells = "one-delimiter" if how == "not selected" else "all"
    report = build_report(project, kernel=True, lean=str(lean), cells=cells)
    assert not any(report.by_label[label].overall.machine_checked for label in MAIN)
    assert report.by_label["finite:one-delimiter"].status is Status.KERNEL
    assert report.by_label["finite:two-delimiter"].status is not Status.KERNEL


def test_selected_cells_are_partial_evidence(project, lean):
    report = build_report(project, kernel=True, lean=str(lean), cells="tightest:2")
    cells = lean_evidence(report, "finite:one-delimiter")
    assert list(cells.values()) == [(Status.KERNEL, "partial")] * 2
    assert report.by_label["finite:one-delimiter"].status is Status.EXACT
    assert report.by_label["lem:ledger"].status is Status.KERNEL
    assert [report.by_label[label].status for label in MAIN] == [Status.PROSE] * 2


def test_lake_alone_checks_everything_with_no_warning(project, audit, lean):
    assert audit("generate", "--cells", "all", cwd=project).returncode == 0
    command = [Path(lean).with_name("lake"), "build", "--wfail", "Cells"]
    result = subprocess.run(command, cwd=project, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    built = set(re.findall(r"Built ([\w.]+)", result.stdout))
    library = (project / "lean").glob("Moser/**/*.lean")
    modules = {
        ".".join(path.relative_to(project / "lean").with_suffix("").parts) for path in library
    }
    assert modules | {"Cells.Main"} <= built
