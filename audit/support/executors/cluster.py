"""Shards on a Dask cluster. Its workers need `audit` installed, and no common disk."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, InvalidStateError
from contextlib import contextmanager, suppress
from functools import partial
from time import monotonic
from typing import Any

from audit.support.executors import Result, Shard, lost_shard, relay
from audit.support.findings import AuditError, missing_extra

CONNECT_SECONDS = 10
PATIENCE_SECONDS = 60
"""How long shards wait while the cluster has no worker."""


class ClusterExecutor:
    shares_disk = False

    def __init__(self, client: Any, patience: float) -> None:
        self._client = client
        self._executor = client.get_executor(pure=False)
        self._patience = patience
        self._waiting: set[Future[Any]] = set()
        self.slots = max(self._threads(), 1)

    def submit(self, work: Callable[[Shard], Result], shard: Shard) -> Future[Result]:
        from distributed import KilledWorker

        future: Future[Result] = Future()
        self._waiting.add(future)
        future.add_done_callback(self._waiting.discard)
        try:
            # As one callable, so that Dask does not search the shard for tasks of its own.
            running = self._executor.submit(partial(work, shard))
        except Exception as error:  # Dask raises a bare `Exception` for a closed client.
            raise lost_shard("the scheduler is gone") from error
        running.add_done_callback(partial(relay, future, losses=(KilledWorker, ConnectionError)))
        return future

    def _threads(self) -> int:
        try:
            return sum(self._client.nthreads().values())
        except Exception:
            return 0

    def watch(self, closed: threading.Event) -> None:
        """Dask would wait for ever for a worker to come back."""
        last_seen = monotonic()
        while not closed.wait(1):
            if not self._waiting or self._threads():
                last_seen = monotonic()
            elif monotonic() - last_seen > self._patience:
                for future in list(self._waiting):
                    with suppress(InvalidStateError):
                        future.set_exception(lost_shard("the cluster has no worker"))


@contextmanager
def connect(address: str, patience: float = PATIENCE_SECONDS) -> Iterator[ClusterExecutor]:
    try:
        from distributed import Client
    except ImportError as error:
        raise missing_extra("cluster", "--cluster") from error
    start: Any = Client  # Dask has no annotations here.
    try:
        client = start(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise AuditError(
            f"cannot reach a Dask scheduler at {address}: {error}",
            "start one with `dask scheduler`, and give the address that it prints",
        ) from error
    closed = threading.Event()
    with client:
        executor = ClusterExecutor(client, patience)
        threading.Thread(target=executor.watch, args=(closed,), daemon=True).start()
        try:
            yield executor
        finally:
            closed.set()
