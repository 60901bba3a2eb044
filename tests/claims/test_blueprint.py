"""What leanblueprint and LeanArchitect take on trust."""

import pytest

from tests.samples import blueprint, node

LIBRARY = {
    "Lib.lean": "import Lib.A\n",
    "Lib/A.lean": """\
        import Mathlib
        theorem Lib.gap : p := sorry
        theorem Lib.leans : p := gap
        theorem Lib.done : 1 = 1 := rfl
        def Lib.Wish : Prop := 1 = 2
        def Lib.Hope := ∀ n, n < 1
        """,
    "Lib/Orphan.lean": "theorem orphan : 1 = 1 := rfl\n",
}


@pytest.mark.parametrize(
    ("nodes", "status", "rules", "code"),
    [
        ([node("a", "Lib.done")], "scanned", [], 0),
        ([node("a", "Lib.leans")], "tainted", ["leanok-tainted"], 1),
        ([node("a", "Lib.leans", done=False)], "tainted", [], 0),
        ([node("a", r"Lib.gap}\lean{Lib.done")], "tainted", ["leanok-tainted"], 1),
        ([node("a", "Lib.done", done=False)], "scanned", ["leanok-missing"], 0),
        ([node("a", "")], "prose", ["empty-lean-tag", "leanok-unlinked", "nothing-linked"], 0),
        ([node("a", "Lib.done", uses="Lib.gap")], "scanned", ["undefined-uses"], 0),
        (
            [node("a", done=False, uses="b"), node("b", done=False, uses="a")],
            "prose",
            ["cycle", "nothing-linked"],
            0,
        ),
        ([node("a", "orphan")], "scanned", ["never-imported"], 0),
        ([node("a", "Nat.upstream")], "unresolved", [], 0),
        ([node("a", "Lib.Wish, Lib.Hope")], "prose", [], 0),
    ],
)
def test_marks_are_checked(write, report, nodes, status, rules, code):
    write({**LIBRARY, **blueprint(*nodes)})
    result = report()
    assert (result.statuses["a"], sorted(result.rules), result.code) == (status, rules, code)


def test_a_tainted_proof_shows_its_chain_and_weakens_its_users(write, report):
    write({**LIBRARY, **blueprint(node("a", "Lib.leans"), node("b", "Lib.done", uses="a"))})
    result = report()
    assert "Lib.leans -> Lib.gap" in result.findings[0]["message"]
    assert (result.claims["b"]["status"], result.claims["b"]["overall"]) == ("scanned", "tainted")


def test_a_slip_gets_a_near_match_and_fails_only_in_a_closed_world(write, report):
    write({**LIBRARY, **blueprint(node("a", "Lib.leens"))})
    (evidence,) = report().claims["a"]["evidence"]
    assert (evidence["status"], "Lib.leans" in evidence["detail"]) == ("unresolved", True)
    write({"Lib/A.lean": LIBRARY["Lib/A.lean"].replace("import Mathlib", "")})
    assert report().statuses == {"a": "failed"}


def test_names_and_holes_are_found_in_the_packages(write, report):
    package = ".lake/packages/dep"
    write(
        {
            "A.lean": "import Dep\ntheorem mine : p := Dep.passes\n",
            f"{package}/Dep.lean": "import Dep.Middle\nimport Dep.Clean\n",
            f"{package}/Dep/Hole.lean": "theorem Dep.hole : p := sorry\n",
            f"{package}/Dep/Middle.lean": "import Dep.Hole\ntheorem Dep.passes : p := hole\n",
            f"{package}/Dep/Clean.lean": "namespace Dep\ntheorem clean : 1 = 1 := rfl\n",
            **blueprint(node("a", "mine"), node("b", "Dep.clean")),
        }
    )
    assert report().statuses == {"a": "tainted", "b": "scanned"}


def test_leanarchitect_attributes_make_rows(write, report):
    source = """\
        import Architect
        @[blueprint "def:n" (statement := /-- The number $[1)$. -/)] def n := 1
        @[simp, blueprint "lem:a" (title := "Gap") (latexEnv := "lemma") (notReady := true)]
        theorem a : n = 2 := sorry
        theorem between : 1 = 2 := a
        @[blueprint (uses := ["lem:far", "lost"])] theorem b : 2 = 1 := between
        attribute [blueprint "lem:far"] Nat.add_comm
        """
    write({"A.lean": source})
    result = report()
    assert result.statuses == {
        "def:n": "scanned",
        "lem:a": "tainted",
        "b": "tainted",
        "lem:far": "unresolved",
    }
    gap = result.claims["lem:a"]
    assert (gap["kind"], gap["title"], gap["uses"]) == ("lemma", "Gap", ["def:n"])
    assert (gap["statement_leanok"], gap["proof_leanok"]) == (False, False)
    assert (result.claims["b"]["uses"], result.rules) == (["lem:a", "lem:far"], ["undefined-uses"])


def test_a_lemma_in_a_blueprint_comment_still_weighs(write, report):
    comment = r"blueprint_comment /-- \begin{lemma}\label{told}A.\end{lemma} -/"
    write({"A.lean": comment + '\n@[blueprint (proofUses := ["told"])] theorem t : p := x'})
    result = report()
    assert (result.claims["t"]["overall"], result.rules) == ("open", [])


def test_nodes_are_read_as_leanblueprint_reads_them(write, report):
    nodes = r"""
        \begin{lemma}\label{first}\label{last}\lean{Lib.done}\end{lemma}
        \begin{proof}\mathlibok\end{proof}
        \begin{lemma}\label{parted}\notready\uses{first}\end{lemma}
        \begin{definition}\label{between}\end{definition}
        \begin{proof}\leanok\end{proof}
        """
    write({**LIBRARY, **blueprint(nodes)})
    result = report()
    assert (result.claims["last"]["aliases"], result.claims["last"]["proof_leanok"]) == (
        ["first"],
        True,
    )
    assert (result.claims["parted"]["uses"], result.claims["parted"]["proof_leanok"]) == (
        ["last"],
        False,
    )
    assert (result.claims["parted"]["not_ready"], result.rules) == (True, ["stray-proof"])
