"""The one interface through which replay and kernel shards run."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, Future, InvalidStateError
from contextlib import closing, contextmanager, suppress
from typing import Protocol, TypeVar

from audit.support.findings import AuditError

Shard = TypeVar("Shard")
Result = TypeVar("Result")


class Executor(Protocol):
    """Runs a module-level function on a picklable shard. Workers need not share a disk."""

    @property
    def slots(self) -> int:
        """How many shards can run at once."""

    @property
    def shares_disk(self) -> bool:
        """Whether a shard may name a file instead of holding its content."""

    def submit(self, work: Callable[[Shard], Result], shard: Shard) -> Future[Result]:
        """Start one shard. The future of a lost shard raises `AuditError`."""


class InlineExecutor:
    """Runs each shard at once, in this process."""

    slots = 1
    shares_disk = True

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


def relay(
    outer: Future[Result], inner: Future[Result], losses: tuple[type[BaseException], ...]
) -> None:
    """Pass a finished shard's result on. One of the `losses` means that it gave no verdict."""
    error = CancelledError() if inner.cancelled() else inner.exception()
    if isinstance(error, (CancelledError, *losses)):
        error = lost_shard(type(error).__name__)
    with suppress(InvalidStateError):  # It was given up already.
        if error is None:
            outer.set_result(inner.result())
        else:
            outer.set_exception(error)


def lost_shard(cause: str) -> AuditError:
    return AuditError(
        f"a shard was lost ({cause}), so there is no verdict",
        "run again; if a worker ran out of memory, use fewer --jobs",
    )


@contextmanager
def open_executor(jobs: int | None = None, cluster: str | None = None) -> Iterator[Executor]:
    """A Dask cluster if one is named, or else local processes, which start on first use."""
    if cluster:
        from audit.support.executors.cluster import connect

        with connect(cluster) as executor:
            yield executor
    else:
        from audit.support.executors.local import LocalExecutor

        with closing(LocalExecutor(jobs)) as local:
            yield local
