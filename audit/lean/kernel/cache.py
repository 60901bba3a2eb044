"""Answers and compiled modules in the user's cache folder, each under a key of its content.

A damaged entry is no entry, and one that cannot be written is done without.
"""

import hashlib
import json
import os
import shutil
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from audit.support.findings import AuditError
from audit.support.storage import cache_folder

_DEFAULT_MEGABYTES = 2000
# Raise this when the meaning of an entry changes.
_VERSION = "2"


def key_of(*parts: str) -> str:
    text = "\0".join((_VERSION, *parts))
    return hashlib.sha256(text.encode(errors="surrogatepass")).hexdigest()


def load(key: str) -> Any:
    path = _folder() / f"{key}.json"
    try:
        value = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return None
    _mark_used(path)
    return value


def store(key: str, value: object) -> None:
    draft = _draft()
    with suppress(OSError):
        draft.parent.mkdir(parents=True, exist_ok=True)
        draft.write_text(json.dumps(value, separators=(",", ":")), encoding="ascii")
        draft.replace(_folder() / f"{key}.json")


def load_files(key: str, sizes: Mapping[str, int]) -> dict[str, Path] | None:
    folder = _folder() / key
    with suppress(OSError):
        if all((folder / name).stat().st_size == size for name, size in sizes.items()):
            _mark_used(folder)
            return {name: folder / name for name in sizes}
    shutil.rmtree(folder, ignore_errors=True)
    return None


def store_files(key: str, files: Mapping[str, bytes]) -> None:
    draft = _draft()
    with suppress(OSError):  # Another run may have been first.
        draft.mkdir(parents=True)
        for name, content in files.items():
            (draft / name).write_bytes(content)
        draft.rename(_folder() / key)
    shutil.rmtree(draft, ignore_errors=True)


def size_limit() -> int:
    text = os.environ.get("AUDIT_CACHE_MB") or str(_DEFAULT_MEGABYTES)
    if not text.isdecimal():
        raise AuditError(f"AUDIT_CACHE_MB is `{text}`", "set it to a whole number of megabytes")
    return int(text) * 10**6


def prune(limit: int) -> None:
    """Removes the entries that were used longest ago, until the rest fit the limit."""
    kept = 0
    for _, size, path in sorted(_entries(), reverse=True):
        kept += size
        if kept > limit:
            shutil.rmtree(path, ignore_errors=True)
            with suppress(OSError):
                path.unlink()


def _entries() -> Iterator[tuple[int, int, Path]]:
    for path in _folder().glob("*"):
        with suppress(OSError):
            files = path.iterdir() if path.is_dir() else [path]
            yield path.stat().st_mtime_ns, sum(file.stat().st_size for file in files), path


def _mark_used(path: Path) -> None:
    with suppress(OSError):
        os.utime(path)


def _draft() -> Path:
    return _folder() / f"{os.urandom(8).hex()}.tmp"


def _folder() -> Path:
    return cache_folder() / "kernel"
