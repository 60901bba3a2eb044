import pytest

from audit import AuditError, build_report
from tests.samples import claim

BOOK = {
    "Book.lean": """\
        import VersoBlueprint
        #doc (Manual) "Doubling" =>

        {include 0 Book.Statements}
        {include 0 Book.Proofs}
        """,
    "Book/Statements.lean": """\
        import VersoBlueprint
        import Toy
        open Toy
        #doc (Manual) "Statements" =>

        :::definition "def:twice" (lean := "twice")
        The double of $`n`.
        :::

        ::::group "g"
        :::theorem "thm:a" (parent := "g")
            (lean := "Toy.le_twice, Toy.twice_one")
        *Growth.* 100% of {uses "def:twice"}[] obey $$`n \\le 2n`, as {bpref "lem:c"}[] does.
        :::
        ::::

        ```tex
        :::theorem "shown only"
        :::
        ```

        :::lemma_ "lem:b"
        Zero is fixed.
        :::

        ```lean "lem:b"
        theorem inline_proof : 1 = 2 := sorry
        ```

        :::lemma_ "lem:c"
        Tagged elsewhere.
        :::

        :::corollary "cor:d"
        Not begun.
        :::
        """,
    "Book/Proofs.lean": """\
        import Book.Statements
        @[blueprint "lem:c"] theorem tagged : True := trivial
        @[blueprint "thm:a"] theorem also : True := trivial
        #doc (Manual) "Proofs" =>

        :::proof "thm:a" (uses := "lem:b")
        Add.
        :::
        """,
}


def test_a_verso_blueprint_is_a_paper(linked):
    result = linked(None, files=BOOK)
    assert (result.report.paper.file, result.said("leanok-missing")) == ("Book.lean", "")
    assert result.names == {
        "def:twice": ["Toy.twice"],
        "thm:a": ["Toy.le_twice", "Toy.twice_one", "also"],
        "lem:b": ["inline_proof"],
        "lem:c": ["tagged"],
    }
    assert list(result.statuses.values()) == ["scanned", "scanned", "tainted", "scanned", "open"]
    main = result.report.by_label["thm:a"]
    assert (main.uses, main.title, main.line) == (("def:twice", "lem:b"), "Growth", 11)
    assert r"100\% of \ref{def:twice} obey \[n \le 2n\]" in main.text


def test_an_article_beside_it_is_named_and_can_be_chosen(linked, tmp_path):
    assert "paper.tex was not read" in linked(claim("x"), files=BOOK).said("unread-document")
    assert "x" in build_report(tmp_path, paper=tmp_path / "paper.tex").by_label
    assert "cor:d" in build_report(tmp_path, paper=tmp_path / "Book/Statements.lean").by_label
    with pytest.raises(AuditError, match="no Verso document"):
        build_report(tmp_path, paper=tmp_path / "Toy.lean")


def test_a_manual_or_a_comment_is_no_blueprint(linked):
    files = {
        "Manual.lean": '#doc (Manual) "Guide" =>\n\nNo nodes.\n',
        "Old.lean": '/-\n#doc (Manual) "Old" =>\n:::theorem "old"\nA.\n:::\n-/',
    }
    assert linked(claim("x"), files=files).report.paper.file == "paper.tex"
