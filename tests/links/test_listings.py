import pytest

from tests.samples import claim

SAME = "theorem le_twice (n : Nat) : n ≤ n + n"


def listing(code=SAME, options=""):
    return f"\\begin{{lstlisting}}[{options}]\n{code}\n\\end{{lstlisting}}\n"


@pytest.mark.parametrize(
    "body",
    [
        claim("a") + listing(),
        claim("a", proof="") + "In Lean:\n" + listing(options="language=lean"),
        claim("a", "It holds.\n" + listing()),
        claim("a") + listing("def twice (n : Nat) := n + n\n" + SAME + " := by omega"),
        claim("a") + r"\section{Code}" + listing(options=r"caption={Theorem~\ref{a}}"),
    ],
)
def test_a_listing_after_a_claim_links_it(linked, body):
    result = linked(body)
    assert (result.names, result.said("listing-differs")) == ({"a": ["Toy.le_twice"]}, "")


@pytest.mark.parametrize(
    "body",
    [
        claim("a") + r"\section{Next}" + listing(),
        claim("a") + "Much else. " * 50 + listing(),
        claim("a") + "Its proof uses a helper:" + listing(),
        claim("a", proof="First,\n" + listing()),
        claim("a") + listing(SAME + "\ntheorem twice_one : twice 1 = 2"),
        claim("a") + listing(options="language=Python"),
        listing("theorem twice_one : twice 1 = 2") + claim("a") + listing() + claim("b"),
    ],
)
def test_a_listing_of_something_else_does_not(linked, body):
    assert linked(body).names == {}


@pytest.mark.parametrize(
    ("code", "differs"),
    [
        ("theorem le_twice (k : ℕ) :\n  k <= k + k := by sorry", False),
        ("theorem le_twice ... : n ≤ n + n", False),
        ("theorem le_twice (n : Nat) : n ≤ ...", False),
        ("theorem le_twice (n : Nat) : n < n + n", True),
        ("theorem le_twice (n : Int) : n ≤ n + n", True),
        ("theorem le_twice (n : Nat) : n < ...", True),
        ("theorem cancel {α : Type} (a b : α) : a = b -> b = a", False),
        ("theorem cancel {α : Type} (a b : α) : b = a", True),
    ],
)
def test_a_listing_that_differs_from_the_project_is_reported(linked, code, differs):
    files = {"V.lean": "variable (a : α)\ntheorem cancel (b : α) (h : a = b) : b = a := h.symm"}
    result = linked(claim("a") + listing(code), files=files)
    assert (list(result.names), bool(result.said("listing-differs"))) == (["a"], differs)


def test_the_caption_tells_namesakes_apart(linked):
    body = claim("a") + listing("theorem same_name : True", "caption={From Right.lean}")
    assert linked(body).names == {"a": ["R.same_name"]}


def test_a_paper_of_listings_gets_a_row_for_each_theorem(linked):
    others = "def twice := 0\nlemma twice_one : twice 1 = 3\ntheorem gone_name : False"
    result = linked(listing() + listing(others) + listing())
    assert result.statuses == {"le_twice": "scanned", "twice_one": "open", "gone_name": "open"}
    assert "has `3` where Toy.lean:10 has `2`" in result.said("listing-differs")
    assert "gone_name" in result.said("unknown-name")


def test_a_selection_from_several_lemmas_is_not_the_last_of_them(linked):
    code = "theorem twice_zero : twice 0 = 0 := rfl"
    listing = f"\\begin{{lstlisting}}[caption={{Both lemmas}}]\n{code}\n\\end{{lstlisting}}"
    result = linked(claim("zero") + claim("one") + listing)
    assert (result.names, "Toy.twice_zero" in result.said("suggested-link")) == ({}, True)
