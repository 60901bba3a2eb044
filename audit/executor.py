"""The one interface through which replay and kernel shards run."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from typing import Protocol, TypeVar

Shard = TypeVar("Shard")
Result = TypeVar("Result")


class Executor(Protocol):
    """Runs a module-level function on a picklable shard. Workers need not share a disk."""

    @property
    def slots(self) -> int:
        """How many shards can run at once."""

    def submit(self, work: Callable[[Shard], Result], shard: Shard) -> Future[Result]:
        """Start one shard. The future of a lost shard raises `AuditError`."""


class InlineExecutor:
    """Runs each shard at once, in this process."""

    slots = 1

    def submit(self, work: Callable[[Shard], Result], shard: Shard) -> Future[Result]:
        future: Future[Result] = Future()
        try:
            future.set_result(work(shard))
        except Exception as error:
            future.set_exception(error)
        return future


def map_shards(
    executor: Executor, work: Callable[[Shard], Result], shards: Iterable[Shard]
) -> Iterator[Result]:
    """Results in order. Shards are drawn as slots come free, so memory stays bounded."""
    running: deque[Future[Result]] = deque()
    for shard in shards:
        running.append(executor.submit(work, shard))
        if len(running) >= 2 * executor.slots:
            yield running.popleft().result()
    while running:
        yield running.popleft().result()


@contextmanager
def open_executor(jobs: int | None = None, cluster: str | None = None) -> Iterator[Executor]:
    yield InlineExecutor()
