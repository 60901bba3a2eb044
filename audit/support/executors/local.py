"""Shards in processes of this machine."""

import os
import signal
import sys
import warnings
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future
from functools import partial
from typing import TYPE_CHECKING

from audit.support.executors import Result, Shard, lost_shard, relay

if TYPE_CHECKING:
    from concurrent.futures import ProcessPoolExecutor


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


class LocalExecutor:
    shares_disk = True

    def __init__(self, jobs: int | None = None) -> None:
        self.slots = jobs or core_count()
        self._pool: ProcessPoolExecutor | None = None
        self._scratch = ""

    def submit(self, work: Callable[[Shard], Result], shard: Shard) -> Future[Result]:
        self._pool = self._pool or self._start()
        try:
            with warnings.catch_warnings():
                # The only other thread draws progress bars, and no worker draws.
                warnings.filterwarnings("ignore", ".*multi-threaded.*", DeprecationWarning)
                running = self._pool.submit(work, shard)
        except BrokenExecutor as error:
            raise lost_shard("a worker died") from error
        future: Future[Result] = Future()
        running.add_done_callback(partial(relay, future, losses=(BrokenExecutor,)))
        return future

    def _start(self) -> "ProcessPoolExecutor":
        import multiprocessing
        import tempfile
        from concurrent.futures import ProcessPoolExecutor

        # A spawned Python would otherwise import from the audited project's folder.
        if sys.platform != "linux":
            os.environ["PYTHONSAFEPATH"] = "1"
        self._scratch = tempfile.mkdtemp(prefix="audit-")
        context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
        return ProcessPoolExecutor(self.slots, context, _prepare_worker, (self._scratch,))

    def close(self) -> None:
        """Stop at once, and remove what the workers left."""
        if self._pool is None:
            return
        import shutil

        # `kill_workers` is public from Python 3.14 on.
        for worker in list(self._pool._processes.values()):
            worker.kill()
        self._pool.shutdown(cancel_futures=True)
        shutil.rmtree(self._scratch, ignore_errors=True)


def _prepare_worker(scratch: str) -> None:
    import multiprocessing
    import tempfile
    import threading

    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    tempfile.tempdir = scratch
    threading.Thread(target=follow_parent, daemon=True).start()
