"""Manifests that the first release stored, beside what that release read in them."""

import json
from dataclasses import asdict, replace
from pathlib import Path

import pytest

from audit import build_report
from audit.manifest.entries import read_manifest
from audit.manifest.file import read_project_document

STORED = Path(__file__).with_name("released")


def as_far_as(then, now):
    """`now` without the fields that were added since."""
    if isinstance(then, dict):
        return {key: as_far_as(value, now[key]) for key, value in then.items()}
    if isinstance(then, list):
        return [as_far_as(*pair) for pair in zip(then, now, strict=True)]
    return now.name if isinstance(now, Path) else now


@pytest.mark.parametrize("name", ["audit.yaml", "drafted.yaml"])
def test_it_opens_whole(name):
    then = json.loads((STORED / "as-read.json").read_text())[name]
    manifest = read_manifest(read_project_document(STORED, name), STORED)
    assert as_far_as(then, asdict(replace(manifest, document=None))) == then


def test_it_gives_the_same_statuses():
    report = build_report(STORED)
    statuses = {claim.label: claim.status for claim in report.claims}
    assert statuses == {"thm:odd-sum": "scanned", "thm:main": "unresolved", "no-holes": "scanned"}
    assert report.allowed_axioms == ("Sums.choice",)


@pytest.mark.parametrize(("body", "status"), [("a + a", "scanned"), ("a + a + a", "open")])
def test_a_fingerprint_that_took_in_unopened_notation_still_holds(write, body, status):
    """The first release wrote this one. It took `scoped[N]` notation to be on everywhere."""
    lean = f"""\
        scoped[Index] notation "[" a ":" b "]" => a / b
        def double [Add α] (a : α) : α := {body}
        theorem t : double 1 = 2 := rfl
        """
    seal = "{kind: lean, refs: [t], covers: full, lean: {t: e14a8e881b5f734e}}"
    files = {"audit.yaml": "claims: {c: {links: [{lean: t}]}}", "A.lean": lean}
    root = write({**files, "audit.lock": f"format: 1\nclaims: {{c: [{seal}]}}"})
    assert build_report(root).by_label["c"].status == status
