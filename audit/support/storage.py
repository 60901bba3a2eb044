"""Where the toolkit writes, and how it does so without leaving half a file."""

import os
import stat
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from audit.support.findings import AuditError
from audit.support.source import is_inside

_DESCRIPTOR_FOLDERS = ("/dev/fd", "/proc/self/fd")


def write_files(contents: Mapping[Path, str | bytes], project: Path | None = None) -> None:
    """Write every file beside its place first, so that a full disk or Ctrl-C replaces none.

    A file keeps its mode. A link is written through if it stays inside `project`. Any other link
    is replaced, since a stranger may have planted it.
    """
    drafts: dict[Path, Path] = {}
    try:
        for name, content in contents.items():
            with _naming(name):
                path = (
                    Path(os.path.realpath(name)) if project and is_inside(name, project) else name
                )
                if path in drafts:
                    raise AuditError("two outputs would go here", "remove the link", str(name))
                path.parent.mkdir(parents=True, exist_ok=True)
                drafts[path] = path.with_name(f".audit-{os.urandom(6).hex()}.tmp")
                _write_draft(drafts[path], _encoded(content), path)
        for path, draft in drafts.items():
            with _naming(path):
                draft.replace(path)
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def write_output(path: Path, content: str | bytes) -> None:
    """Write a file that the user named, as a shell would: through any link, pipe or device."""
    with _naming(path):
        target = Path(os.path.realpath(path))
        if _is_descriptor(path):
            mode = "ab"
        elif target.is_symlink() or (path.exists() and not _is_replaceable(target)):
            mode = "wb"  # A link that is still one is a loop, which the system will name.
        else:
            write_files({target if path.is_symlink() else path: content})
            return
        with path.open(mode) as stream:
            stream.write(_encoded(content))


def _is_descriptor(path: Path) -> bool:
    """Whether it names a file that is open already, whose earlier content must stay."""
    return str(path) == "/dev/stderr" or str(path.parent) in _DESCRIPTOR_FOLDERS


def _is_replaceable(path: Path) -> bool:
    """Whether a new file can take its place: no pipe, device, mount or one of several names."""
    if not path.is_file():
        return False
    return (
        path.stat().st_nlink == 1 and not os.path.ismount(path) and os.access(path.parent, os.W_OK)
    )


def _write_draft(draft: Path, content: bytes, original: Path) -> None:
    with draft.open("xb") as stream:
        if original.is_file() and not original.is_symlink():
            status = original.stat()
            if sys.platform != "win32":
                with suppress(PermissionError):
                    os.chown(draft, status.st_uid, status.st_gid)
            draft.chmod(stat.S_IMODE(status.st_mode))
        stream.write(content)
        stream.flush()
        os.fsync(stream.fileno())


def _encoded(content: str | bytes) -> bytes:
    return content.encode(errors="backslashreplace") if isinstance(content, str) else content


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise AuditError(
            f"cannot write the file: {error.strerror}",
            "check the path, its permissions and the free space",
            str(path),
        ) from error


@contextmanager
def exclusively(folder: Path) -> Iterator[None]:
    """Waits until no other run holds the folder. Hold it from reading a file to rewriting it.

    The lock is the system's, on the folder itself, so a run that is killed leaves nothing behind.
    Windows and some network disks have no such lock.
    """
    if sys.platform == "win32":
        yield
        return
    import fcntl

    with _naming(folder):
        descriptor = os.open(folder, os.O_RDONLY)
    try:
        with suppress(OSError):
            fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
    finally:
        os.close(descriptor)


def cache_folder() -> Path:
    """The user's cache. It is never inside the audited project, which could forge its entries."""
    if chosen := os.environ.get("AUDIT_CACHE_DIR"):
        return Path(chosen).absolute()
    if base := os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA"):
        return Path(base, "audit")
    return Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache") / "audit"
