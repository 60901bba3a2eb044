"""The Lean in a file: all of a `.lean` file, or the listings of a paper.

The two readers do not know each other, so they meet here.
"""

from collections.abc import Iterable
from pathlib import Path

from audit.lean.files import find_files
from audit.support.findings import AuditError
from audit.support.source import Source, read_source, relative_name

_PAPERS = (".tex", ".ltx")


def read_lean(file: Path, root: Path | None = None) -> list[Source]:
    if file.suffix == ".lean":
        return [read_source(file, root)]
    if file.suffix not in _PAPERS:
        raise AuditError(
            "this is neither Lean nor LaTeX",
            "name .lean files, .tex files or folders",
            relative_name(file, root),
        )
    from audit.paper import read_paper

    return list(read_paper(file, root or Path()).listings)


def lean_sources(paths: Iterable[Path], root: Path | None = None) -> list[Source]:
    """Sources are named relative to `root` (default: the working directory)."""
    return [source for file in find_files(paths) for source in read_lean(file, root)]


def nothing_to_audit(where: str) -> AuditError:
    return AuditError(
        "nothing to audit: no Lean source was found",
        "name Lean files, folders or a paper with Lean listings; check .gitignore and audit.yaml",
        where,
    )
