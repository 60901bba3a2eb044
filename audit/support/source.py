"""Reading files as people save them. All input is decoded here."""

import codecs
import os
import re
import stat
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import accumulate, repeat
from operator import add
from pathlib import Path

from audit.limits import MAX_FILE_BYTES
from audit.support.findings import AuditError

# UTF-32 first: its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_WESTERN = re.compile(rb"[\xc0-\xff]{4}")  # No Western word has four accents in a row.
_CONFLICT_START = re.compile(r"^<{7} ", re.MULTILINE)
_SAVE_AS_UTF8 = "save the file as UTF-8"
_texts: ContextVar[dict[object, str]] = ContextVar("texts")


class Source:
    """Decoded text and where it stands: a whole file, or a listing that starts inside one."""

    __slots__ = ("_line_starts", "file", "first_column", "first_line", "text")

    def __init__(self, file: str, text: str, first_line: int = 1, first_column: int = 1) -> None:
        self.file = file
        self.text = text
        self.first_line = first_line
        self.first_column = first_column
        self._line_starts: list[int] = []

    @property
    def line_starts(self) -> list[int]:
        """The offset into `text` of each of its lines."""
        if not self._line_starts:
            lengths = map(len, self.text.split("\n")[:-1])
            self._line_starts = list(accumulate(map(add, lengths, repeat(1)), initial=0))
        return self._line_starts

    def position(self, offset: int) -> tuple[int, int]:
        """The line and column in `file` of an offset into `text`."""
        starts = self.line_starts
        row = bisect_right(starts, offset) - 1
        column = offset - starts[row] + (1 if row else self.first_column)
        return self.first_line + row, column


@contextmanager
def reading_once() -> Iterator[None]:
    """Within this, `read_source` opens a file again only if it has changed."""
    token = _texts.set({})
    try:
        yield
    finally:
        _texts.reset(token)


def read_source(path: Path, root: Path | None = None) -> Source:
    """Read a file, naming it relative to `root` (default: the working directory)."""
    file = relative_name(path, root)
    texts, version = _texts.get({}), _version(path)
    if version not in texts:
        texts[version] = decode(read_bytes(path, file), file)
    return Source(file, texts[version])


def _version(path: Path) -> object:
    try:
        status = path.stat()
    except OSError:
        return object()  # Reading it will say what is wrong.
    return path.absolute(), status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def read_bytes(path: Path, file: str, limit: int = MAX_FILE_BYTES) -> bytes:
    try:
        status = path.stat()
        # A pipe or a device could block for ever.
        if not stat.S_ISREG(status.st_mode):
            raise AuditError("this is not a regular file", "name a file", file)
        if status.st_size > limit:
            raise AuditError(
                f"the file has {status.st_size:,} bytes, over the limit of {limit:,}",
                "split the file, or leave it out",
                file,
            )
        return path.read_bytes()
    except OSError as error:
        raise AuditError(
            f"cannot read the file: {error.strerror}", "check the path and its permissions", file
        ) from error


def decode(data: bytes, file: str, legacy: str | None = None) -> str:
    """Text with `\\n` line ends. Bytes that are not Unicode are read in the `legacy` code page.

    Without one they are read as Windows-1252, if they look like it.
    """
    encoding = _marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is not None:
            raise AuditError(f"the file is damaged {encoding} text", _SAVE_AS_UTF8, file) from error
        text = _decode_legacy(data, file, legacy, error.start)
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise AuditError("a NUL character: this is not a text file", _SAVE_AS_UTF8, file, line)
    if "\r" not in text:
        return text
    # Among real line feeds a lone CR ends no line for Lean, so it must not end a comment here.
    return text.replace("\r\n", "\n") if "\n" in text else text.replace("\r", "\n")


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte of its ASCII characters.
    head = data[:256]
    if b"\0" in head:
        even, odd = head[0::2].count(0), head[1::2].count(0)
        if max(even, odd) > len(head) // 4 > min(even, odd):
            return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _decode_legacy(data: bytes, file: str, legacy: str | None, first_bad_byte: int) -> str:
    stray = len(data) - len(data.decode("utf-8", "ignore").encode())
    sound = sum(not character.isascii() for character in data.decode("utf-8", "ignore"))
    # A legacy text can hold a valid UTF-8 pair by chance, but not many.
    if sound * 20 > stray:
        raise AuditError(
            f"byte 0x{data[first_bad_byte]:02X} is not UTF-8 though other text in the file is,"
            " so the encoding is ambiguous",
            f"retype that character and {_SAVE_AS_UTF8}",
            file,
            data.count(b"\n", 0, first_bad_byte) + 1,
        )
    if legacy is None and (word := _NOT_WESTERN.search(data)):
        raise AuditError(
            "this is not UTF-8, nor does it look like Windows-1252, so the encoding is ambiguous",
            _SAVE_AS_UTF8,
            file,
            data.count(b"\n", 0, word.start()) + 1,
        )
    try:
        return data.decode(legacy or "cp1252")
    except UnicodeDecodeError:
        return data.decode("latin-1")


def find_conflict(text: str) -> int | None:
    """The offset of the first merge conflict that git left in a text."""
    start = _CONFLICT_START.search(text) if "<<<<<<< " in text else None
    return start.start() if start and text.find("\n>>>>>>> ", start.end()) > 0 else None


def relative_name(path: Path, root: Path | None = None) -> str:
    """The path as output shows it: relative, with forward slashes."""
    try:
        return os.path.relpath(path, root or os.curdir).replace(os.sep, "/")
    except ValueError:  # Another drive on Windows.
        return path.as_posix()


def is_inside(path: Path, root: Path) -> bool:
    """Whether the path stays below `root` once links and `..` are followed."""
    try:
        return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(root))
    except (OSError, ValueError):
        return False
