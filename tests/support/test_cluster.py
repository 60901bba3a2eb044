"""Real local processes, and a real Dask cluster on loopback."""

import os
import signal
import threading
import time

import pytest
from distributed import LocalCluster

from audit import AuditError, Context, map_shards, open_executor
from audit.plugins.moser import plugin
from audit.support.executors.cluster import connect
from benchmarks.fine_cells import write_fine_certificate


@pytest.fixture
def cluster(tmp_path):
    options = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": tmp_path / "dask"}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as running:
        yield running


@pytest.fixture
def large(repository, tmp_path):
    path = tmp_path / "large.json"
    write_fine_certificate(repository / "certificates/one-delimiter.json", path, 4000)
    return path


def test_killing_a_worker_midway_does_not_change_the_verdict(cluster, large):
    killed = []

    def kill_once(task, done, total):
        if not killed and done > total / 2:
            killed.append(next(iter(cluster.workers.values())).pid)
            os.kill(killed[0], signal.SIGKILL)

    with open_executor(cluster=cluster.scheduler_address) as executor:
        remote = plugin.replay(Context(large.parent, executor, kill_once), [large])
    with open_executor(jobs=2) as executor:
        local = plugin.replay(Context(large.parent, executor), [large])
    assert killed
    assert remote == local
    assert remote.outcomes["large.json"].passed


def test_a_bad_cell_is_refused_on_a_cluster(cluster, large, audit):
    head, _, tail = large.read_text().rpartition('"U": "')
    large.write_text(f'{head}"U": "-{tail}')
    result = audit("replay", large, "--cluster", cluster.scheduler_address)
    assert (result.returncode, "outside [0, 1]" in result.stdout) == (1, True)


def test_kernel_shards_carry_their_imports(cluster, write, audit, lean, tmp_path):
    # The comment keeps the verdicts of an earlier run out of it.
    write(
        {
            "A.lean": f"-- {time.time()}\naxiom a : Nat",
            "B.lean": "import A\ntheorem b : a = a := rfl",
        }
    )
    result = audit("kernel", "check", "--lean", lean, "--cluster", cluster.scheduler_address)
    assert (result.returncode, "`b` rests on a" in result.stdout) == (1, True)


def test_a_shard_that_kills_its_local_worker_is_no_pass():
    with open_executor(jobs=2) as executor, pytest.raises(AuditError, match="shard was lost"):
        list(map_shards(executor, os._exit, [1]))


def test_a_cluster_that_loses_every_worker_is_no_pass(cluster):
    with connect(cluster.scheduler_address, patience=1) as executor:
        future = executor.submit(time.sleep, 600)
        threading.Timer(0.5, cluster.scale, [0]).start()
        with pytest.raises(AuditError, match="shard was lost"):
            future.result()
