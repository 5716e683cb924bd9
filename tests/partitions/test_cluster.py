"""A real scheduler and real worker processes, on loopback."""

import json
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest
from distributed import Client

from graphres import GraphresError, Project
from graphres.partitions import cluster
from graphres.pipeline.score import compare
from tests.registers import registers

DASK = (sys.executable, "-m", "dask")
LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


@pytest.fixture
def dask(tmp_path):
    """The scheduler's address, and its two workers."""
    file, quiet = tmp_path / "scheduler.json", {"stderr": subprocess.DEVNULL, "cwd": tmp_path}
    processes = [subprocess.Popen([*DASK, "scheduler", *LOOPBACK, "--port", "0", "--scheduler-file", file], **quiet)]
    try:
        worker = [*DASK, "worker", *LOOPBACK, "--scheduler-file", file, "--nthreads", "1", "--no-nanny"]
        processes += [subprocess.Popen(worker, **quiet) for _ in range(2)]
        while not (file.exists() and file.read_text().endswith("}")):
            assert processes[0].poll() is None
            time.sleep(0.1)
        address = json.loads(file.read_text())["address"]
        with Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_cluster_gives_the_local_result_even_if_a_worker_is_killed(project, shared_connection, dask, monkeypatch):
    monkeypatch.setattr(compare, "PAIRS_IN_PARTITION", 300)
    address, workers = dask
    project.load(registers(), "certificates")

    @contextmanager
    def kill_halfway(stage, total=None):
        done = []

        def advance(steps):
            done.append(steps)
            if stage == "Taking a first look" and len(done) == total // 2:
                workers[0].kill()

        yield advance

    with Project(shared_connection.folder, progress=kill_halfway) as distributed:
        distributed.resolve(scheduler=address)
        entities, pairs = distributed.entities(), distributed.pairs()
    assert workers[0].poll() is not None
    project.resolve(full=True)
    assert project.entities().equals(entities)
    assert project.pairs().equals(pairs)

    workers[1].kill()
    monkeypatch.setattr(cluster, "_SECONDS_WITHOUT_WORKERS", 1)
    with pytest.raises(GraphresError, match="has no workers"):
        project.resolve(full=True, scheduler=address)


def test_a_scheduler_that_does_not_answer_is_named(project, seed, monkeypatch):
    monkeypatch.setattr(cluster, "_SECONDS_TO_CONNECT", 1)
    project.load(seed / "family" / "interviews.csv", "family")
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(GraphresError, match="cannot be reached"):
            project.resolve(scheduler=f"tcp://127.0.0.1:{deaf.getsockname()[1]}")
