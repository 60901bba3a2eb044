import pytest

from tests.samples import claim


def documented(docstring, declaration="theorem grows : True := trivial", file="Doc.lean"):
    return {file: f"/-- {docstring} -/\n@[simp] {declaration}\n"}


@pytest.mark.parametrize(
    "docstring",
    [
        "This is `thm:a` of the paper.",
        "thm:a",
        "Paper `thm:a`: doubles grow.",
        "**Theorem 1.1** (`thm:a`). Doubles grow.",
        "**Growth of doubles** (`thm:a`): they\n  grow.",
        "Doubles grow.\n\nFormalises Theorem \\ref{thm:a}.",
        "Doubles grow. Corresponds to `thm:a` in the manuscript.",
    ],
)
def test_a_docstring_that_says_it_is_the_claim_links(linked, docstring):
    result = linked(claim("thm:a"), files=documented(docstring))
    assert (result.names, result.statuses) == ({"thm:a": ["grows"]}, {"thm:a": "scanned"})


@pytest.mark.parametrize(
    "docstring",
    [
        "Used in the proof of `thm:a`.",
        "The first step of `thm:a`.",
        "`thm:a`, upper bound.",
        "`thm:a`: the easy direction.",
        "**Key step** (`thm:a`).",
        "**Converse** (`thm:a`).",
        "**Corollary** (`thm:a`).",
        "`thm:a`: false as stated, by this counterexample.",
        "`thm:a` needs this.",
        "This is not `thm:a`.",
        "The growth of the law (`thm:a`).",
        "**Theorem 1.1** of the paper.",
    ],
)
def test_a_mention_or_a_number_only_suggests(linked, docstring):
    result = linked(claim("thm:a"), files=documented(docstring))
    assert (result.names, result.statuses) == ({}, {"thm:a": "prose"})
    assert "grows" in result.said("suggested-link")


@pytest.mark.parametrize(
    "files",
    [
        documented("This is `thm:ab`."),
        documented("This is `thm:a`.", "def grows := 1"),
        documented("This is `thm:a`.", "theorem grows : True := sorry", "Challenge.lean"),
    ],
)
def test_what_cannot_be_the_claim_is_passed_over(linked, files):
    result = linked(claim("thm:a"), files=files)
    assert (result.names, result.said("suggested-link")) == ({}, "")


def test_one_item_of_a_claim_is_partial(linked):
    result = linked(claim("thm:a", "(i) A, and (ii) B."), files=documented("`thm:a`(ii)."))
    assert (result.first["thm:a"].covers, result.statuses) == ("partial", {"thm:a": "prose"})


def test_a_heading_may_repeat_the_claims_own_title(linked):
    body = r"\begin{theorem}[Converse]\label{thm:a}It holds.\end{theorem}"
    assert linked(body, files=documented("**Converse** (`thm:a`).")).names == {"thm:a": ["grows"]}
