"""LeanArchitect's attributes and comments, as rows."""

from textwrap import dedent

import pytest

from audit.lean.scan.inventory import Inventory
from audit.links.architect import annotated_rows
from audit.support.source import Source


def claims_of(text):
    rows, findings = annotated_rows(Inventory([Source("A.lean", dedent(text))]), ())
    return {row.claim.label: row.claim for row in rows}, [finding.rule for finding in findings]


def test_the_label_may_be_an_option():
    claims, _ = claims_of("""
        @[blueprint (latexLabel := "lem:a")] theorem a : p := x
        @[blueprint "old" (latexLabel := "lem:b")] theorem b : p := a
        """)
    assert {label: claim.uses for label, claim in claims.items()} == {
        "lem:a": (),
        "lem:b": ("lem:a",),
    }


@pytest.mark.parametrize(
    ("options", "uses"),
    [
        ("", ("def:n", "lem:a")),
        ("(proofUses := [-a])", ("def:n",)),
        ('(proofUses := [-"lem:a", "lem:c"])', ("def:n", "lem:c")),
        ("(uses := [-n]) (uses := [c])", ("lem:a", "lem:c")),
        ("(uses := [-a]) (proofUses := [-n])", ("def:n", "lem:a")),
        ("(uses := [-a]) (hasProof := false)", ("def:n",)),
    ],
)
def test_an_exclusion_takes_an_edge_from_its_own_part(options, uses):
    claims, rules = claims_of(f"""
        @[blueprint "def:n"] def n := 1
        @[blueprint "lem:a"] theorem a : 1 = 1 := rfl
        @[blueprint "lem:c"] theorem c : 2 = 2 := rfl
        @[blueprint {options}] theorem b : n = 1 := a
        """)
    assert (claims["b"].uses, rules) == (uses, [])


def test_edges_go_through_notation_variables_and_dots():
    claims, _ = claims_of("""
        @[blueprint] structure S where
          x : Nat
        @[blueprint] def psi := 1
        @[blueprint] def S.size (s : S) := 2
        notation "ψ" => psi
        variable (s : S) (n : Nat)
        @[blueprint] theorem a : ψ = n := x
        @[blueprint] theorem b : s.size = 2 := x
        @[blueprint] theorem c (psi : Nat) : psi = 2 := x
        """)
    assert [claims[label].uses for label in "abc"] == [("psi",), ("S", "S.size"), ()]


def test_a_dot_reaches_the_lemmas_of_a_predicate_and_not_those_of_a_function():
    claims, _ = claims_of("""
        @[blueprint] def size := 1
        def Small (n : Nat) : Prop := n < size
        def Even (n : Nat) : Prop := n % 2 = 0
        theorem small : Small 0 := x
        @[blueprint] theorem Small.le (h : Small n) : n ≤ 1 := x
        @[blueprint] theorem Even.le (h : Even n) : 0 ≤ n := x
        @[blueprint] theorem size.le : size ≤ 1 := x
        @[blueprint] theorem a : 0 ≤ 1 := small.le
        @[blueprint] theorem b (h : Even 2) : 0 ≤ 2 := h.le
        @[blueprint] theorem c (h : 0 < size) : 0 ≤ size := h.le
        """)
    uses = [set(claims[label].uses) for label in "abc"]
    assert uses == [{"size", "Small.le"}, {"Even.le"}, {"size"}]


def test_comments_state_claims_and_prove_tagged_ones():
    claims, rules = claims_of(r"""
        blueprint_comment /--
        \begin{lemma}[Pole]\label{pole}\uses{lem:a}There is a pole.\end{lemma}
        -/
        /-- \begin{lemma}\label{docstring}No part of it.\end{lemma} -/
        def other := 1
        blueprint_comment /-- \begin{proof}\uses{lost}By hand.\end{proof} -/
        @[blueprint "lem:a"] theorem a : p := x
        @[blueprint "lem:b"] theorem b : p := x
        blueprint_comment /--
        \begin{proof}\uses{pole}Clear.\end{proof}
        % \begin{lemma}\label{dropped}\end{lemma}
        \begin{theorem}Unlabelled.\end{theorem} -/
        @[blueprint "lem:c"] theorem c : p := by
          /-- By the other. -/
          exact x
        """)
    assert {label: (str(c.status), c.uses, c.line) for label, c in claims.items()} == {
        "lem:a": ("open", (), 8),
        "lem:b": ("prose", ("pole",), 9),
        "lem:c": ("prose", (), 14),
        "pole": ("prose", ("lem:a",), 3),
        "A:theorem-1": ("open", (), 13),
    }
    assert (claims["pole"].title, claims["pole"].text, rules) == (
        "Pole",
        "There is a pole.",
        ["undefined-uses"],
    )
