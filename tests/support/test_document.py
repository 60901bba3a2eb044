import pytest
from hypothesis import given
from hypothesis import strategies as st

from audit import AuditError, limits
from audit.support.document import read_document


def read(text):
    return read_document(text, "audit.yaml")


def refusal(text):
    with pytest.raises(AuditError) as caught:
        read(text)
    assert caught.value.file == "audit.yaml"
    assert caught.value.remedy
    return caught.value


@pytest.mark.parametrize(
    "typed", ["1e5", "no", "off", "null", "~", "0.10", "5/12", "1:30", "010", "0x1F", "2026-01-02"]
)
def test_a_scalar_stays_as_typed_whether_key_or_value(typed):
    entries = read(f"{typed}: {typed}").mapping()
    assert {key: node.text() for key, node in entries.items()} == {typed: typed}


def test_a_repeated_key_names_both_lines():
    error = refusal("a: 1\nb: 2\na: 3\n")
    assert error.line == 3
    assert "line 1" in error.message


def test_a_misspelt_key_gets_a_suggestion():
    with pytest.raises(AuditError, match="did you mean `summary`") as caught:
        read("kind: a\nsumary: b").mapping(("kind", "summary"))
    assert caught.value.line == 2


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("a: [1, 2\nb: 3\n", 2, "not valid YAML"),
        ("a:\n\t- b\n", 2, "not valid YAML"),
        ("a: 1\nb: !!python/object/apply:os.getcwd []\n", 2, "tags are not supported"),
        ("a: 1\n---\nb: 2\n", 3, "second YAML document"),
        ("a: 1\nb: *nowhere\n", 2, "no finished anchor"),
        ("a: &loop [*loop]\n", 1, "no finished anchor"),
        ("a: 1\nb: \x07\n", 2, "control character"),
    ],
)
def test_broken_yaml_is_refused_at_its_line(text, line, words):
    error = refusal(text)
    assert (error.line, words in error.message) == (line, True)


def test_an_alias_repeats_its_anchor():
    assert read("a: &both [x, y]\nb: *both").mapping()["b"].texts() == ["x", "y"]


def test_nested_aliases_are_refused_before_they_expand():
    lines = ["l0: &l0 [x]"]
    lines += [f"l{n}: &l{n} [{', '.join([f'*l{n - 1}'] * 10)}]" for n in range(1, 30)]
    assert "expands past the limit" in refusal("\n".join(lines)).message


def test_too_many_aliases_are_refused():
    aliases = ", ".join(["*a"] * (limits.MAX_YAML_ALIASES + 1))
    assert "more aliases" in refusal(f"a: &a x\nb: [{aliases}]").message


def test_deep_nesting_is_refused():
    assert "nested deeper" in refusal("[" * 300).message


@given(st.text("ab:-[]{},#&*!|>'\"? \n\t%"))
def test_any_text_is_read_or_refused_with_a_place(text):
    try:
        line = read(text).line
    except AuditError as error:
        line = error.line
    assert 1 <= line <= text.count("\n") + 2


@pytest.mark.parametrize(
    "latex", [r"$\alpha$", r"$\theta$", r"$x \ne y$", r"\ref{a}", r"$\Pi$", r"$\sum$", r"$\xi$"]
)
def test_latex_in_double_quotes_is_refused_and_in_single_quotes_is_kept(latex):
    error = refusal(f'a: 1\nb: "{latex}"')
    assert (error.line, "single quotes" in error.remedy) == (2, True)
    assert read(f"'{latex}'").text() == latex


def test_an_escape_that_is_meant_is_kept():
    assert read(r'"one\nnext\ttab \\alpha"').text() == "one\nnext\ttab \\alpha"


def test_a_merge_conflict_is_named():
    error = refusal("a: 1\n<<<<<<< HEAD\nb: 2\n=======\nb: 3\n>>>>>>> other\n")
    assert (error.line, "merge conflict" in error.message) == (2, True)
