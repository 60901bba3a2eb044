"""What was worked out from a dependency's files, kept in the user's folder by their content."""

import json
import sqlite3
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

import audit.lean
from audit.support.storage import cache_folder

CACHE_NAME = "dependencies.sqlite"
MAX_CACHE_BYTES = 256 * 2**20


class Cache:
    """JSON values. A cache that cannot be read or written only costs time."""

    def __init__(self, database: sqlite3.Connection | None) -> None:
        self._database = database
        self._fresh: dict[bytes, str] = {}

    def get(self, key: bytes) -> Any:
        """None if there is no such entry."""
        key = _scanner_version() + key
        with suppress(sqlite3.Error, ValueError):
            if key in self._fresh:
                return json.loads(self._fresh[key])
            if self._database:
                rows = self._database.execute("SELECT value FROM entries WHERE key = ?", (key,))
                return next((json.loads(value) for (value,) in rows.fetchall()), None)
        return None

    def put(self, key: bytes, value: object) -> None:
        self._fresh[_scanner_version() + key] = json.dumps(value)

    def save(self) -> None:
        """Over the bound, the older half goes. Its pages are used again."""
        if not self._database or not self._fresh:
            return
        with suppress(sqlite3.Error), self._database as database:
            database.executemany("REPLACE INTO entries VALUES (?, ?)", self._fresh.items())
            while database.execute(_BYTES_IN_USE).fetchone()[0] > MAX_CACHE_BYTES:
                if not database.execute(_DROP_OLDER_HALF).rowcount:
                    break


_BYTES_IN_USE = """SELECT (page_count - freelist_count) * page_size
    FROM pragma_page_count, pragma_freelist_count, pragma_page_size"""
_DROP_OLDER_HALF = """DELETE FROM entries
    WHERE rowid <= (SELECT (min(rowid) + max(rowid)) / 2 FROM entries)"""


@contextmanager
def open_cache() -> Iterator[Cache]:
    database = _connect(cache_folder() / CACHE_NAME)
    entries = Cache(database)
    try:
        yield entries
    finally:
        entries.save()
        if database:
            database.close()


def _connect(path: Path) -> sqlite3.Connection | None:
    for _ in range(2):
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with closing(sqlite3.connect(path)) as database:
                database.execute("CREATE TABLE IF NOT EXISTS entries (key BLOB UNIQUE, value TEXT)")
            return sqlite3.connect(path)
        except (OSError, sqlite3.OperationalError):
            break
        except sqlite3.DatabaseError:  # It is damaged, so start again.
            with suppress(OSError):
                path.unlink()
    return None


@cache
def _scanner_version() -> bytes:
    """Any change to the scanner may change its answers."""
    digest = sha256(sys.version.encode())
    for path in sorted(Path(audit.lean.__file__).parent.rglob("*.py")):
        digest.update(path.read_bytes())
    return digest.digest()[:8]
