"""What decides when a project states a link in several ways, or in none."""

import json

import pytest

from audit import AuditError
from benchmarks.links import score
from tests.samples import claim

MACRO = r"\newcommand{\nm}[1]{\texttt{#1}}"
TAGGED = claim("thm:a", r"\nm{le\_twice} It holds.")
DOCUMENTED = {"Doc.lean": "/-- This is `thm:a`. -/\ntheorem grows : True := trivial"}


@pytest.mark.parametrize(
    ("manifest", "names"),
    [
        ("", ["Toy.le_twice"]),
        ("claims: {'thm:a': {links: [{cite: Euclid}]}}", ["Toy.le_twice"]),
        ("claims: {'thm:a': {links: [{lean: Toy.twice_one}]}}", ["Toy.twice_one"]),
        ("claims: {'thm:a': {links: []}}", None),
        ("readers: {disable: macro}", ["grows"]),
        ("readers: {disable: [macro, docstring]}", None),
        ("readers: {disable: all}", None),
    ],
)
def test_the_manifest_wins_and_then_the_first_reader(linked, manifest, names):
    files = {"audit.yaml": f"paper: paper.tex\n{manifest}", **DOCUMENTED}
    assert linked(TAGGED, MACRO, files).names.get("thm:a") == names


def test_a_macro_that_the_manifest_names_always_links(linked):
    body = claim("thm:a", r"It holds by \nm{le\_twice} here.")
    assert linked(body, MACRO).names == {}
    named = linked(body, MACRO, {"audit.yaml": r"readers: {macros: [\nm]}"})
    assert named.names == {"thm:a": ["Toy.le_twice"]}


@pytest.mark.parametrize(
    ("readers", "fault"),
    [
        ("{disable: docstrings}", "did you mean `docstring`"),
        ("{macros: 'nm{x}'}", "no macro's name"),
    ],
)
def test_a_mistaken_switch_is_refused(linked, readers, fault):
    with pytest.raises(AuditError, match=fault):
        linked(TAGGED, MACRO, {"audit.yaml": f"readers: {readers}"})


def test_lean_without_a_link_is_said_with_what_to_do(linked, audit):
    assert "3 Lean files with 9 theorems are present" in linked(claim("a")).said("nothing-linked")
    assert audit("report").stdout.split("\n")[-2].strip() == "audit init"
    assert linked(TAGGED, MACRO).said("nothing-linked") == ""


def test_a_draft_starts_from_the_readers_and_freezes_nothing(linked, audit, tmp_path):
    using = claim("thm:b", r"Unlike \nm{twice\_one}, it holds.", r"By \ref{thm:a}.")
    linked(TAGGED + using, MACRO)
    assert audit("init", "-o", "-").stdout.endswith("the claim mentions it\n")
    assert "1 already linked, 1 with suggestions" in audit("init").stdout
    draft = (tmp_path / "audit.yaml").read_text()
    assert "# linked to [Toy.le_twice], read from \\nm, paper.tex:6" in draft
    assert "#   - lean: Toy.twice_one  # the claim mentions it" in draft
    later = linked(TAGGED.replace(r"le\_twice", r"twice\_zero") + claim("thm:b"), MACRO)
    assert (later.names, later.report.by_label["thm:b"].uses) == ({"thm:a": ["Toy.twice_zero"]}, ())


def test_the_benchmark_counts_found_missed_and_wrong(linked, tmp_path, tmp_path_factory):
    linked(claim("a", r"\nm{le\_twice, twice\_one}") + claim("b", r"\nm{twice\_zero}"), MACRO)
    labels = tmp_path_factory.mktemp("labels") / f"{tmp_path.name}.json"
    links = {"a": ["Toy.le_twice", "Toy.soundness"]}
    labels.write_text(json.dumps({"root": ".", "paper": "paper.tex", "links": links}))
    counts = score(labels, tmp_path.parent, explain=False)
    assert counts == {"labelled": 2, "found": 1, "missed": 1, "wrong": 1, "unlabelled": 1}
