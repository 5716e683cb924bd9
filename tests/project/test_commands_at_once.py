"""Commands that overlap end as they would have one after the other."""

import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from threading import Barrier

import pytest

from graphres import InputError, Project
from graphres.progress import silent
from scripts.soaking.snapshots import differences, snapshot
from tests.client import client  # noqa: F401

# ruff: noqa: F811

#: Small transactions, such as the server's own, are closing now and then too.
LARGE_COMMITS = """
    SHOW TRANSACTIONS YIELD status, activeLockCount, estimatedUsedHeapMemory
    WHERE status = 'Closing' AND (activeLockCount > 1000 OR estimatedUsedHeapMemory > 1000000)
    RETURN status
"""
PAIR = ("margaret", 5), ("katherine", 1)


@pytest.fixture
def folder(graph, shared_connection):
    return shared_connection.folder


@pytest.fixture
def interviews(seed):
    return seed / "family" / "interviews.csv"


def together(folder, *commands):
    """Each with a connection and a lock of its own, as another process has. Gives their results or refusals."""
    start = Barrier(len(commands))

    def run(command):
        with Project(folder) as project:
            start.wait()
            try:
                return command(project)
            except InputError as error:
                return error

    with ThreadPoolExecutor(len(commands)) as pool:
        return list(pool.map(run, commands))


def test_two_loads_of_one_file_store_it_once(folder, project, interviews):
    loads = together(folder, *[lambda own: own.load(interviews, "family")] * 2)
    assert sorted((one.added, one.unchanged) for one in loads) == [(0, 4), (4, 0)]
    assert project.status().mentions == 46


def test_a_load_a_removal_and_runs_leave_what_a_later_run_leaves_alone(folder, project, interviews, write):
    project.load(interviews, "family")
    project.resolve()
    more = write("dennis.csv", "report,id,scope,relation,name,age,sex\ndennis,1,brennan,self,Dennis Hale,73,M")
    commands = [lambda own: own.load(more), lambda own: own.remove("thomas", quick=True), *[Project.resolve] * 2]
    assert not any(isinstance(one, InputError) for one in together(folder, *commands))
    project.resolve()
    found = snapshot(folder)
    project.resolve(full=True)
    assert not differences(snapshot(folder), found)
    assert set(project.entities()["report"]) == {"margaret", "katherine", "eleanor", "dennis"}


def test_a_decision_made_during_a_run_is_left_for_the_next(folder, project, interviews):
    project.load(interviews, "family")

    @contextmanager
    def deciding(stage, total=None):
        if stage == "Matching":
            project.decide("different", *PAIR)
        yield lambda steps: None

    with Project(folder, progress=deciding) as other:
        other.resolve()
    assert not project.status().resolved
    project.resolve()
    entity = {(report, int(id_)): own for report, id_, own in project.entities()[:, :3].rows()}
    assert entity[PAIR[0]] != entity[PAIR[1]]


def test_a_backup_beside_a_run_is_whole_and_is_restored_only_once(folder, project, interviews, graph, tmp_path):
    project.load(interviews, "family")
    saved, run = together(folder, lambda own: own.backup(tmp_path / "backup"), Project.resolve)
    assert saved.entities in (0, run.entities)
    graph.write("project/clear")
    outcomes = together(folder, *[lambda own: own.restore(tmp_path / "backup")] * 2)
    assert outcomes.count(saved) == 1
    assert any("not empty" in str(one) for one in outcomes)
    assert project.status().mentions == 46


def test_the_next_writer_waits_for_a_commit_that_outlives_its_command(graph, shared_connection, client):
    with ThreadPoolExecutor(1) as pool:
        # A commit can come and go between two looks.
        for commits in range(1, 11):
            writing = pool.submit(client, "UNWIND range(1, 20000) AS n CREATE (:Late {n: n})")
            while not ((closing := client(LARGE_COMMITS)) or writing.done()):
                time.sleep(0.005)
            if closing:
                with shared_connection.locked(silent):
                    assert client("MATCH (n:Late) RETURN count(n)") == [(20000 * commits,)]
                return
    pytest.fail("No commit was seen under way.")
