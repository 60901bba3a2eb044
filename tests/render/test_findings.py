import pytest

from audit.render.findings import findings_text, tally
from audit.support.findings import Finding


def rows(root, line, column):
    finding = Finding("sorry", "error", "a hole", "A.lean", line, column, remedy="prove it")
    return findings_text([finding], root).splitlines()


def test_a_block_has_cause_line_caret_and_remedy(write):
    assert rows(write({"A.lean": "-- α\ndef α := sorry\n"}), 2, 10) == [
        "A.lean:2:10: error[sorry]: a hole",
        "    2 | def α := sorry",
        "      |          ^^^^^",
        "      = remedy: prove it",
        "",
    ]


@pytest.mark.parametrize(
    ("before", "cells"), [("a\t", 5), ("定理 ", 5), ("e\u0301 ", 2), ("\x1b ", 5), ("##[ ", 5)]
)
def test_the_caret_stands_under_its_word(write, before, cells):
    root = write({"A.lean": before + "sorry"})
    assert rows(root, 1, len(before) + 1)[2] == "      | " + " " * cells + "^^^^^"


def test_a_long_line_is_cut_around_the_caret(write):
    _, excerpt, caret, *_ = rows(write({"A.lean": "x " * 5000 + "sorry" + " y" * 5000}), 1, 10001)
    assert len(excerpt) < 140
    assert excerpt.index("sorry") == caret.index("^^^^^")


def test_no_line_is_read_from_outside_the_project(write):
    root = write({"secret": "private text", "project/B.lean": ""}) / "project"
    (root / "A.lean").symlink_to(root.parent / "secret")
    assert "private text" not in "".join(rows(root, 1, 1))


def test_a_finding_needs_no_place(tmp_path):
    assert findings_text([Finding("x", "note", "text")], tmp_path) == "note[x]: text\n\n"
    assert len(rows(tmp_path, 3, 1)) == 3


def test_tally():
    levels = ["note", "error", "error"]
    assert tally(Finding("x", level, "") for level in levels) == "2 errors, 1 note"
