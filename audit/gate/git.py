"""Reading a stranger's git repository without running anything that it configures.

Only plumbing that copies stored bytes is used. `checkout`, `archive`, `diff` and `status` would
apply filters and `export-ignore`, or start hooks.
"""

import os
import subprocess
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryFile
from typing import NamedTuple

from audit.limits import MAX_ARCHIVE_BYTES, MAX_FILE_BYTES
from audit.support.findings import AuditError
from audit.support.git import run_git
from audit.support.source import is_inside

_FULL_HISTORY = "run `git fetch --unshallow`; with actions/checkout, set `fetch-depth: 0`"
_LINK, _SUBMODULE = "120000", "160000"


class Entry(NamedTuple):
    """A file of a commit. The path starts at the top of the repository."""

    mode: str
    blob: str
    path: str

    @property
    def is_submodule(self) -> bool:
        return self.mode == _SUBMODULE


def merge_base(top: Path, ref: str) -> str:
    """The commit at which HEAD left `ref`."""
    found = run_git(top, "merge-base", _commit(top, ref), _commit(top, "HEAD"))
    if found.returncode == 0:
        return found.stdout.decode().strip()
    if _is_shallow(top):
        raise AuditError(
            f"this clone is shallow, and its history does not reach the merge base with `{ref}`",
            _FULL_HISTORY,
        )
    raise AuditError(
        f"HEAD and `{ref}` have no commit in common", "name the branch that this change is for"
    )


def is_unborn(top: Path) -> bool:
    """Whether the first commit is still to be made."""
    is_on_branch = run_git(top, "symbolic-ref", "--quiet", "HEAD").returncode == 0
    return is_on_branch and run_git(top, "rev-parse", "--verify", "--quiet", "HEAD").returncode != 0


def head(top: Path) -> str:
    return _commit(top, "HEAD")


def has_left(submodule: Path, commit: str) -> bool:
    """Whether the submodule is at another commit than this."""
    return run_git(submodule, "rev-parse", "HEAD").stdout.decode().strip() != commit


def tree(top: Path, commit: str) -> list[Entry]:
    entries = []
    for row in _rows(top, "ls-tree", "-r", "-z", "--full-tree", commit):
        details, _, path = row.partition("\t")
        mode, _, blob = details.split()
        entries.append(Entry(mode, blob, path))
    return entries


def tracked_files(top: Path) -> list[str]:
    """Every path in the index, whatever `.gitignore` says of it."""
    return _rows(top, "ls-files", "-z", "--cached")


def export(top: Path, entries: Iterable[Entry], folder: Path) -> None:
    """Write the entries, exactly as they are stored, below an empty folder."""
    # Links come last, so that no file is written through one.
    files = sorted((e for e in entries if not e.is_submodule), key=lambda e: e.mode == _LINK)
    for entry, content in _contents(top, files):
        path = folder / entry.path
        if ".git" in entry.path.lower().split("/") or not is_inside(path, folder):
            raise AuditError(
                "the base holds a path that leaves the work tree", "run `git fsck`", entry.path
            )
        path.parent.mkdir(parents=True, exist_ok=True)
        if entry.mode == _LINK:
            path.symlink_to(os.fsdecode(content))
        else:
            path.write_bytes(content)


def _contents(top: Path, entries: Sequence[Entry]) -> Iterator[tuple[Entry, bytes]]:
    """Files too large for the audit to read are left out."""
    sizes = zip(entries, _sizes(top, entries), strict=True)
    wanted = [(entry, size) for entry, size in sizes if size <= MAX_FILE_BYTES]
    if sum(size for _, size in wanted) > MAX_ARCHIVE_BYTES:
        raise AuditError(
            f"the base holds more than {MAX_ARCHIVE_BYTES:,} bytes of files to compare",
            "run the gate without --base",
        )
    with TemporaryFile() as stream:
        request = _request(entry for entry, _ in wanted)
        _checked(run_git(top, "cat-file", "--batch", request=request, output=stream.fileno()))
        stream.seek(0)
        for entry, size in wanted:
            stream.readline()
            yield entry, stream.read(size + 1)[:-1]


def _sizes(top: Path, entries: Sequence[Entry]) -> list[int]:
    result = run_git(top, "cat-file", "--batch-check=%(objectsize)", request=_request(entries))
    sizes = result.stdout.splitlines()
    if result.returncode or not all(size.isdigit() for size in sizes):
        raise AuditError(
            "the base's files are not all in this clone, which is partial or damaged",
            "clone it without `--filter`; with actions/checkout, leave `filter` and"
            " `sparse-checkout` unset",
        )
    return [int(size) for size in sizes]


def _request(entries: Iterable[Entry]) -> bytes:
    return "".join(f"{entry.blob}\n" for entry in entries).encode()


def _commit(top: Path, ref: str) -> str:
    result = run_git(
        top, "rev-parse", "--verify", "--quiet", "--end-of-options", f"{ref}^{{commit}}"
    )
    name = result.stdout.decode().strip()
    if result.returncode == 0 and name.isalnum():
        return name
    if _is_shallow(top):
        raise AuditError(
            f"this clone is shallow, and has no commit `{ref}`",
            "run `git fetch --unshallow origin '+refs/heads/*:refs/remotes/origin/*'`;"
            " with actions/checkout, set `fetch-depth: 0`",
        )
    raise AuditError(
        f"git knows no commit `{ref}`",
        "run `git fetch`, and name a branch from `git branch --all`, such as origin/main",
    )


def _is_shallow(top: Path) -> bool:
    return _checked(run_git(top, "rev-parse", "--is-shallow-repository")).strip() == b"true"


def _rows(top: Path, *arguments: str) -> list[str]:
    return os.fsdecode(_checked(run_git(top, *arguments))).split("\0")[:-1]


def _checked(result: subprocess.CompletedProcess[bytes]) -> bytes:
    if result.returncode:
        raise AuditError(
            f"git failed: {' '.join(result.stderr.decode(errors='replace').split())}",
            "mend the repository, or run the gate without --base",
        )
    return result.stdout
