"""Verdicts and compiled modules, in the user's cache folder, under a key of their content."""

import json
from pathlib import Path
from typing import NamedTuple

from audit.lean.kernel.job import Done
from audit.lean.kernel.model import Checked, Constant, Message
from audit.support.storage import cache_folder, write_files


class Entry(NamedTuple):
    checked: Checked
    compiled: dict[str, Path]


def load(key: str) -> Entry | None:
    """A damaged or half-deleted entry is no entry."""
    try:
        (verdict, reason, messages, constants), sizes = json.loads(_path(key, ".json").read_bytes())
        if any(_path(key, suffix).stat().st_size != size for suffix, size in sizes.items()):
            return None
        checked = Checked(
            verdict,
            reason,
            tuple(Message(*message) for message in messages),
            tuple(Constant(*c)._replace(axioms=tuple(c[4])) for c in constants),
        )
    except (OSError, ValueError, TypeError):
        return None
    return Entry(checked, {suffix: _path(key, suffix) for suffix in sizes})


def store(key: str, done: Done) -> Entry:
    """The lack of a verdict is not kept, since another run may reach one."""
    compiled = {suffix: _path(key, suffix) for suffix in done.compiled}
    if done.checked.verdict != "unchecked":
        sizes = {suffix: len(content) for suffix, content in done.compiled.items()}
        files = {compiled[suffix]: content for suffix, content in done.compiled.items()}
        write_files({**files, _path(key, ".json"): json.dumps([done.checked, sizes])})
    return Entry(done.checked, compiled)


def _path(key: str, suffix: str) -> Path:
    return cache_folder() / "kernel" / f"{key}{suffix}"
