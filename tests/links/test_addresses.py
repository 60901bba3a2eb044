"""An address of a line, or of a name in the documentation."""

import pytest

from tests.samples import claim

HOST = "https://example.org/someone/toy"
MOVED = "theorem newer : True := trivial\n" * 12 + "theorem Toy.le_twice : True := trivial\n"


def href(ref, line, file="Toy.lean"):
    return rf"\href{{{HOST}/blob/{ref}/{file}\#L{line}}}{{*}} It holds."


@pytest.mark.parametrize(
    "text",
    [
        href("main", 6),
        href("main", 5),
        href("main", "6-L7", "lean/Toy.lean"),
        r"\src{Toy}{6} It holds.",
        rf"It holds. \url{{{HOST}/docs/Toy.html#Toy.le_twice}}",
    ],
)
def test_an_address_links_the_declaration_there(linked, text):
    macros = (
        rf"\def\repo{{{HOST}}}\newcommand{{\src}}[2]{{\href{{\repo/blob/main/#1.lean\#L#2}}{{*}}}}"
    )
    assert linked(claim("a", text), macros).names == {"a": ["Toy.le_twice"]}


@pytest.mark.parametrize(
    ("text", "is_suggested"),
    [
        (href("main", 7), True),
        (href("abcdef0123", 6), True),
        (href("main", 2), False),
        (href("main", 6, "Mathlib/Other.lean"), False),
        (href("main", 6, "Mathlib/Toy.lean"), False),
    ],
)
def test_a_line_that_may_have_moved_is_no_link(linked, text, is_suggested):
    result = linked(claim("a", text))
    assert (result.names, "Toy.le_twice" in result.said("suggested-link")) == ({}, is_suggested)


def test_without_the_commit_lines_count_if_they_all_meet_a_statement(linked):
    body = "".join(claim(f"at{line}", href("abcdef0123", line)) for line in (6, 9, 10))
    assert list(linked(body).names.values()) == [
        ["Toy.le_twice"],
        ["Toy.twice_zero"],
        ["Toy.twice_one"],
    ]


def test_the_line_is_read_at_the_commit_that_the_address_names(linked, git):
    linked(claim("a"))
    git("init", "-q")
    git("add", ".")
    git("commit", "-qm", "First")
    result = linked(claim("a", href(git("rev-parse", "HEAD"), 6)), files={"Toy.lean": MOVED})
    assert result.names == {"a": ["Toy.le_twice"]}
