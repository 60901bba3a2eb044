import codecs
import os

import pytest

from audit import AuditError, limits
from audit.support.source import Source, decode, is_inside, read_source, reading_once

TEXT = "Théorème “un”\nsecond line\n"


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode(),
        TEXT.encode("utf-8-sig"),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\r").encode(),
        TEXT.encode("cp1252"),
        TEXT.encode("utf-16"),
        codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
        TEXT.encode("utf-16-le"),
        TEXT.encode("utf-16-be"),
        TEXT.encode("utf-32"),
    ],
)
def test_every_usual_encoding_gives_the_same_text(data):
    assert decode(data, "a.tex") == TEXT


def test_mixed_encodings_are_refused_at_the_stray_byte():
    with pytest.raises(AuditError, match="ambiguous") as caught:
        decode("∀ x\n".encode() + "café".encode("latin-1"), "a.lean")
    assert (caught.value.file, caught.value.line) == ("a.lean", 2)


def test_binary_data_is_refused():
    with pytest.raises(AuditError, match="not a text file"):
        decode(b"some words and then\0", "a.tex")


def test_a_listing_counts_positions_in_its_file():
    listing = Source("paper.tex", "ab\ncd", first_line=10, first_column=5)
    assert [listing.position(1), listing.position(4)] == [(10, 6), (11, 2)]


def test_a_file_over_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "big.lean").open("wb") as stream:
        stream.truncate(limits.MAX_FILE_BYTES + 1)
    with pytest.raises(AuditError, match="over the limit"):
        read_source(tmp_path / "big.lean", tmp_path)


def test_a_pipe_is_refused_without_blocking(tmp_path):
    os.mkfifo(tmp_path / "pipe.lean")
    with pytest.raises(AuditError, match="not a regular file"):
        read_source(tmp_path / "pipe.lean", tmp_path)


def test_a_link_that_leaves_the_folder_is_not_inside_it(write):
    folder = write({"project/own.txt": "", "project-two/other.txt": ""})
    (folder / "project/link").symlink_to(folder / "project-two")
    assert is_inside(folder / "project/own.txt", folder / "project")
    assert not is_inside(folder / "project/link/other.txt", folder / "project")
    assert not is_inside(folder / "project/../project-two", folder / "project")


def test_a_run_reads_a_file_again_only_if_it_changed(tmp_path):
    path = tmp_path / "A.lean"
    path.write_text("first line")
    with reading_once():
        first = read_source(path).text
        assert read_source(path).text is first
        path.write_text("another line")
        assert read_source(path).text == "another line"
