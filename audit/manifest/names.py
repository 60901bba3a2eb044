"""Where a manifest is: under a mistaken name, or in a folder above."""

import os
import re
from contextlib import suppress
from pathlib import Path

from audit.lean.files import absolute, repository_top
from audit.support.findings import AuditError
from audit.support.source import is_inside, read_source, relative_name

_NAME = "audit.yaml"
_MISTAKEN = ("audit.yml", ".audit.yaml", ".audit.yml", "audit.yaml.txt", "Audit.yaml", "Audit.yml")
# Workflows and playbooks are called `audit.yml` too.
_OUR_KEY = re.compile(r"^(?:paper|lean|plugins|main|claims|numbers|gate|readers) *:", re.MULTILINE)


def refuse_misnamed(folder: Path) -> None:
    """A manifest that no command reads would leave its links and its policy silently unused."""
    if name := _misnamed(folder):
        has_both = os.path.lexists(folder / _NAME)
        raise AuditError(
            f"this manifest is not read: its name must be {_NAME}",
            f"merge it into {_NAME}, and delete it" if has_both else f"rename it to {_NAME}",
            relative_name(folder / name),
        )


def holds_manifest(folder: Path) -> bool:
    """Under its right name or a mistaken one."""
    return os.path.lexists(folder / _NAME) or _misnamed(folder) is not None


def manifest_folder(start: Path) -> Path | None:
    """`start`, or the nearest folder above it that holds a manifest, within the repository.

    Outside a repository the search ends before a folder that others may write to, such as `/tmp`.
    """
    if holds_manifest(start):
        return start
    here, top = Path(os.path.realpath(start)), repository_top(Path(os.path.realpath(start)))
    for folder in here.parents:
        if not (folder.is_relative_to(top) if top else _is_private(folder, here)):
            break
        if holds_manifest(folder):
            return folder if start == absolute(start) else Path(relative_name(folder))
    return None


def _is_private(folder: Path, start: Path) -> bool:
    status = folder.stat()
    return status.st_uid == start.stat().st_uid and (os.name == "nt" or not status.st_mode & 0o002)


def _misnamed(folder: Path) -> str | None:
    with suppress(OSError):
        for name in sorted(set(_MISTAKEN).intersection(entry.name for entry in folder.iterdir())):
            path = folder / name
            # On a disk that ignores case, `Audit.yaml` is the manifest.
            is_read = (folder / _NAME).exists() and path.exists() and path.samefile(folder / _NAME)
            with suppress(AuditError):
                if (
                    not is_read
                    and is_inside(path, folder)
                    and _OUR_KEY.search(read_source(path).text)
                ):
                    return name
    return None
