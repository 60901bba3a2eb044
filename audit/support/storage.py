"""Where the toolkit writes, and how it does so without leaving half a file."""

import os
import sys
from collections.abc import Mapping
from pathlib import Path

from audit.support.findings import AuditError


def write_files(contents: Mapping[Path, str | bytes]) -> None:
    """Write every file beside its place first, so that a full disk or Ctrl-C replaces none."""
    drafts: dict[Path, Path] = {}
    path = Path()
    try:
        for path, content in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            drafts[path] = path.with_name(f".{path.name}.{os.urandom(6).hex()}.tmp")
            with drafts[path].open("xb") as stream:
                stream.write(content.encode() if isinstance(content, str) else content)
                stream.flush()
                os.fsync(stream.fileno())
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise AuditError(
            f"cannot write the file: {error.strerror}",
            "check the path, its permissions and the free space",
            str(path),
        ) from error
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)


def cache_folder() -> Path:
    """The user's cache. It is never inside the audited project, which could forge its entries."""
    if chosen := os.environ.get("AUDIT_CACHE_DIR"):
        return Path(chosen).absolute()
    if base := os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA"):
        return Path(base, "audit")
    return Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache") / "audit"
