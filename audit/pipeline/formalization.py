"""Checking `formalization.yaml` against Lean, and filling in its holes and axioms."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from audit.evidence.project_lean import ProjectLean
from audit.lean.comparator import find_challenges
from audit.lean.kernel.checker import Checker
from audit.lean.kernel.findings import refusals, unchecked_files
from audit.lean.kernel.library import KernelLibrary
from audit.lean.kernel.options import KernelOptions
from audit.lean.kernel.running.session import Session, open_session
from audit.manifest.formalization import FORMALIZATION_NAME, Formalization, find_formalization
from audit.manifest.project import open_project
from audit.meaning.self_report import Field
from audit.meaning.tallies import count
from audit.meaning.yaml_edit import Place, Value, with_values
from audit.support.findings import AuditError, Finding, in_order
from audit.support.source import decode, read_bytes
from audit.support.storage import write_files


class Outcome(NamedTuple):
    root: Path
    findings: list[Finding]
    """After a write, those that remain."""
    fields: Sequence[Field]
    written: Sequence[Field] = ()


def check_formalization(root: Path, options: KernelOptions, write: bool) -> Outcome:
    lean = ProjectLean(open_project(root, None), trusted=True)
    root = lean.project.root
    if (formalization := find_formalization(root)) is None:
        raise AuditError(
            f"there is no {FORMALIZATION_NAME}",
            "start from the template in mathlib-initiative/formalization.yaml",
            str(root),
        )
    path = root / FORMALIZATION_NAME
    before = read_bytes(path, FORMALIZATION_NAME)
    with open_session(options) as session:
        library = _whole_library(session, lean, formalization)
        report = count(library, formalization, find_challenges(lean.workspace), is_whole=True)
    if not report.fields and not report.gaps:
        remedy = "add `status:` with a key such as `scope`"
        raise formalization.document.error("there is no `status` to check or fill in", remedy)
    if not write:
        return Outcome(root, in_order(report.findings), report.fields)
    wrong = [field for field in report.fields if field.is_whole and not field.is_right]
    if wrong:
        if read_bytes(path, FORMALIZATION_NAME) != before:
            raise AuditError("it changed while Lean ran", "run this again", FORMALIZATION_NAME)
        write_files({path: _filled_in(before, wrong)}, root)
    return Outcome(root, in_order(report.gaps), report.fields, wrong)


def _whole_library(
    session: Session, lean: ProjectLean, formalization: Formalization
) -> KernelLibrary:
    """What `lake build` builds, and the main results. A count of less would be too low."""
    names = [result.declaration for result in formalization.main_results]
    scanned = lean.library(names)
    checker = Checker(session, lean.workspace, scanned.sources, [lean.workspace.root])
    declared = (found for name in names if (found := scanned.declaration(name)))
    homes = [found.module.source for found in declared if not scanned.scan.dependency_of(found)]
    build = checker.check([*checker.default_targets(), *homes])
    faults = [(f.file, f.message) for f in refusals(build.checked)]
    for file, reason in (*faults, *unchecked_files(build.checked).items()):
        remedy = "make `audit kernel check` accept it"
        raise AuditError(
            f"nothing was counted, since Lean does not accept this: {reason}", remedy, file
        )
    if not build.modules:
        raise AuditError(
            "nothing to count: there is no Lean here", "run it in the project's folder"
        )
    return KernelLibrary(session, checker.lean, scanned, build, ())


def _filled_in(original: bytes, fields: Sequence[Field]) -> str:
    try:
        text = original.decode()  # Its line ends and its byte order mark stay.
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        text = decode(original, FORMALIZATION_NAME)
    values: dict[Place, dict[str, Value]] = defaultdict(dict)
    for field in fields:
        values[field.place][field.key] = field.value
    if (filled := with_values(text, values)) is None:
        raise AuditError(
            "nothing was written, since the edit would change other values too",
            "write out the anchors and aliases under `status`",
            FORMALIZATION_NAME,
        )
    return filled
