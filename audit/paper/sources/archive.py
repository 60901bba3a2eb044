"""Reading a source archive in memory. Nothing is unpacked to disk, and no link is followed."""

import bz2
import gzip
import io
import lzma
import posixpath
import stat
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from typing import IO, NamedTuple

from audit.limits import MAX_ARCHIVE_BYTES, MAX_ARCHIVE_MEMBERS, MAX_FILE_BYTES
from audit.support.findings import AuditError

# Of these only the name matters.
_PICTURES = (".pdf", ".png", ".jpg", ".jpeg", ".eps", ".ps", ".svg", ".gif", ".mp4")
_DECOMPRESSORS: dict[bytes, Callable[[IO[bytes]], io.BufferedIOBase]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ\0": lzma.open,
    b"BZh": bz2.open,
}
_DAMAGE = (
    EOFError,
    OSError,
    OverflowError,
    RuntimeError,  # An encrypted member, an unknown method, or an endless chain of headers.
    ValueError,
    lzma.LZMAError,
    tarfile.TarError,
    zipfile.BadZipFile,
    zlib.error,
)


class _Member(NamedTuple):
    name: str
    size: int
    is_file: bool
    open: Callable[[], IO[bytes] | None]


def unpack(data: bytes, file: str) -> dict[str, bytes]:
    """The regular files of a zip or a tar, or the one file of a plain gzip, xz or bzip2."""
    try:
        if data.startswith(b"PK"):
            return _collect(_zip_members(data, file), file)
        for mark, decompressor in _DECOMPRESSORS.items():
            if data.startswith(mark):
                data = _decompress(decompressor(io.BytesIO(data)), file)
                break
        if data[257:262] != b"ustar":
            return _collect(
                iter([_Member("main.tex", len(data), True, partial(io.BytesIO, data))]), file
            )
        return _collect(_tar_members(data), file)
    except _DAMAGE as error:
        raise AuditError(
            f"cannot read the archive: {error}", "download it again, or unpack it yourself", file
        ) from error


def _decompress(stream: io.BufferedIOBase, file: str) -> bytes:
    """Measures first, so that a bomb is refused before any of it is kept."""
    size = 0
    with stream:
        while chunk := stream.read(2**20):
            size += len(chunk)
            _check(size, MAX_ARCHIVE_BYTES, "bytes when unpacked", file)
        stream.seek(0)
        return stream.read(size)


def _tar_members(data: bytes) -> Iterator[_Member]:
    with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        for info in archive:
            yield _Member(info.name, info.size, info.isreg(), partial(archive.extractfile, info))


def _zip_members(data: bytes, file: str) -> Iterator[_Member]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        infos = archive.infolist()
        _check(
            sum(info.file_size for info in infos), MAX_ARCHIVE_BYTES, "bytes when unpacked", file
        )
        for info in infos:
            # Python inflates the other methods without a bound.
            if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile(f"`{info.filename}` is neither stored nor deflated")
            is_file = not info.filename.endswith("/") and not stat.S_ISLNK(info.external_attr >> 16)
            yield _Member(info.filename, info.file_size, is_file, partial(archive.open, info))


def _collect(members: Iterator[_Member], file: str) -> dict[str, bytes]:
    contents = {}
    total = 0
    for count, member in enumerate(members, 1):
        total += max(member.size, 0)
        _check(count, MAX_ARCHIVE_MEMBERS, "members", file)
        _check(total, MAX_ARCHIVE_BYTES, "bytes when unpacked", file)
        name = posixpath.normpath(member.name.replace("\\", "/"))
        # A name that is not UTF-8 must still be printable.
        name = name.encode(errors="replace").decode()
        if not member.is_file or name.startswith(("/", "../")):
            continue
        contents[name] = b""
        if not name.lower().endswith(_PICTURES):
            _check(member.size, MAX_FILE_BYTES, f"bytes in `{name}`", file)
            stream = member.open()
            contents[name] = stream.read(member.size) if stream else b""
    return contents


def _check(amount: int, limit: int, what: str, file: str) -> None:
    if amount > limit:
        raise AuditError(
            f"the archive has more than the limit of {limit:,} {what}",
            "unpack the paper's own sources and name their folder",
            file,
        )
