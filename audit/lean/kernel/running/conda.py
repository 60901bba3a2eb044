"""Fetches a conda-forge package and all that it needs, through py-rattler."""

import asyncio
from collections.abc import Sequence
from pathlib import Path

import rattler
from rattler.exceptions import FetchRepoDataError, GatewayError, InstallerError, SolverError
from rattler.install import InstallerReporter

from audit.support.findings import AuditError
from audit.support.terminal import Progress

_CHANNEL = "conda-forge"
_MEGABYTE = 10**6


def platform() -> str:
    return str(rattler.Subdir.current())


def resolve(spec: str, work: Path) -> list[rattler.RepoDataRecord] | None:
    """The packages to install, or None if there is no build for this machine."""
    solving = rattler.solve(
        [_CHANNEL],
        [spec],
        gateway=rattler.Gateway(cache_dir=work / "index"),
        platforms=[rattler.Subdir(platform()), rattler.Subdir("noarch")],
        virtual_packages=rattler.VirtualPackage.detect(),
    )
    try:
        return asyncio.run(solving)
    except SolverError:
        return None
    except (FetchRepoDataError, GatewayError) as error:
        raise _unreachable(error) from error


def unpack(
    records: Sequence[rattler.RepoDataRecord], work: Path, home: Path, progress: Progress
) -> Path:
    """A folder in `work` that is ready to be renamed to `home`. rattler checks each hash."""
    prefix = work / "prefix"
    installing = rattler.install(
        list(records),
        prefix,
        cache_dir=work / "packages",
        execute_link_scripts=False,
        show_progress=False,
        reporter=_Reporter(records, progress),  # type: ignore[abstract]  # The rest do nothing.
        alternative_target_prefix=home,
    )
    try:
        asyncio.run(installing)
    except InstallerError as error:
        raise _unreachable(error) from error
    return prefix


def _unreachable(error: Exception) -> AuditError:
    return AuditError(
        f"cannot install from {_CHANNEL}: {' '.join(str(error).split())}",
        "check the network and the free space, and run it again; or install Lean with elan",
    )


class _Reporter(InstallerReporter):
    def __init__(self, records: Sequence[rattler.RepoDataRecord], progress: Progress) -> None:
        self._progress = progress
        self._packages = len(records)
        self._size = sum(record.size or 0 for record in records)
        self._received: dict[int, int] = {}
        self._linked = 0

    def on_populate_cache_start(self, operation: int, package_name: str) -> int:
        return operation

    def on_download_start(self, cache_entry: int) -> int:
        return cache_entry

    def on_download_progress(self, download_idx: int, progress: int, total: int | None) -> None:
        self._received[download_idx] = progress
        received = sum(self._received.values())
        self._progress("fetching Lean, in MB", received // _MEGABYTE, self._size // _MEGABYTE)

    def on_link_complete(self, index: int) -> None:
        self._linked += 1
        self._progress("installing its packages", self._linked, self._packages)
