"""From what the user named to the paper's main file."""

import os
import posixpath
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from audit.limits import MAX_ARCHIVE_BYTES, MAX_ARCHIVE_MEMBERS
from audit.paper.sources.documents import MOST_COMPARED, SUFFIXES, likeliest, main_files
from audit.paper.sources.files import Archive, Folder, Store
from audit.support.findings import AuditError
from audit.support.source import is_inside, read_bytes, relative_name

Judge = Callable[[Store, str], bool]

_BLUEPRINT = "blueprint/src/web.tex"
_COMPRESSED = (b"PK\3\4", b"PK\5\6", b"\x1f\x8b", b"\xfd7zXZ\0", b"BZh")
# arXiv's `00README.json` and its older `00README.XXX`.
_TOP_LEVEL = re.compile(
    r'"filename"\s*:\s*"([^"\n]+)"\s*,\s*"usage"\s*:\s*"toplevel"'
    r'|"usage"\s*:\s*"toplevel"\s*,\s*"filename"\s*:\s*"([^"\n]+)"'
    r"|^(\S+)[ \t]+toplevelfile",
    re.MULTILINE,
)


def find_blueprint(root: Path) -> Path | None:
    """The main file of the project's leanblueprint, if it has one of its own."""
    path = root / _BLUEPRINT
    return path if is_inside(path, root) and path.is_file() else None


def locate(path: Path, root: Path, has_claims: Judge) -> tuple[Store, str]:
    """The files that the paper may read, and its main file among them."""
    file = relative_name(path, root)
    is_folder = os.access(path, os.F_OK) and path.is_dir()
    base = path if is_folder else path.parent
    # A link in the project must not widen the bounds; a folder named outside it is the user's.
    named_outside = file.split("/")[0] == ".." or Path(file).is_absolute()
    folder = Folder(base, root, (root, base) if named_outside else (root,))
    if not folder.allows("." if is_folder else path.name):
        raise AuditError(
            "this is a link that leads out of the project", "name the file that it leads to", file
        )
    if is_folder:
        return _main_file(folder, _walk(folder, file), file, has_claims)
    data = b"" if path.suffix in SUFFIXES else read_bytes(path, file, MAX_ARCHIVE_BYTES)
    if data.startswith(b"%PDF"):
        raise AuditError("this is a PDF", "name the LaTeX source, or its archive", file)
    if not data.startswith(_COMPRESSED) and data[257:262] != b"ustar":
        return folder, path.name

    from audit.paper.sources.archive import unpack

    archive = Archive(file, unpack(data, file))
    return _main_file(archive, archive.members, file, has_claims)


def _walk(folder: Folder, file: str) -> Iterator[str]:
    count = 0
    for parent, folders, names in os.walk(folder.base):
        folders[:] = [name for name in folders if not name.startswith(".")]
        paths = [relative_name(Path(parent, name), folder.base) for name in names]
        sources = [path for path in paths if path.endswith(SUFFIXES) or "00README" in path]
        count += len(sources)
        if count > MAX_ARCHIVE_MEMBERS:
            message = f"the folder has more than {MAX_ARCHIVE_MEMBERS:,} LaTeX files"
            raise AuditError(message, "name the main file", file)
        yield from (path for path in sources if folder.holds(path) and folder.allows(path))


def _main_file(
    store: Folder | Archive, paths: Iterable[str], file: str, has_claims: Judge
) -> tuple[Store, str]:
    """The one document that is declared, has claims, is highest up, or has a usual name."""
    paths = sorted(path for path in paths if not posixpath.basename(path).startswith("."))
    sources = [path for path in paths if path.lower().endswith(SUFFIXES)]
    if not sources:
        raise AuditError("there is no .tex file here", "name the paper's LaTeX source", file)
    declared = set(_declared(store, paths))
    candidates = [path for path in sources if path in declared]
    candidates = candidates or main_files(store, sources)
    if 1 < len(candidates) <= MOST_COMPARED:
        candidates = [path for path in candidates if has_claims(*_at(store, path))] or candidates
    candidates = likeliest(candidates or sources)
    if len(candidates) > 1:
        raise AuditError(
            f"any of these could be the main file: {', '.join(candidates[:10])}",
            "name one of them" if isinstance(store, Folder) else "unpack it and name one of them",
            file,
        )
    return _at(store, candidates[0])


def _at(store: Folder | Archive, main: str) -> tuple[Store, str]:
    """The same files, seen from the main file's folder."""
    folder, name = posixpath.split(main)
    if isinstance(store, Folder):
        return store._replace(base=store.base / folder), name
    return store._replace(base=folder), name


def _declared(store: Store, paths: Iterable[str]) -> Iterator[str]:
    for path in paths:
        if "00README" in path:
            for groups in _TOP_LEVEL.findall(store.read(path).decode(errors="replace")):
                yield posixpath.normpath(posixpath.join(posixpath.dirname(path), "".join(groups)))
