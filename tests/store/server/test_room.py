import shutil

import psutil
import pytest
from neo4j.exceptions import ServiceUnavailable

from graphres import GraphresError, Project
from graphres.store.driver.errors import explain_errors
from graphres.store.server import Address, LocalServer, process


@pytest.mark.skipif(not hasattr(psutil, "RLIMIT_FSIZE"), reason="It needs a limit on another process's files.")
@pytest.mark.restarts
def test_a_server_that_could_not_write_is_restarted_by_the_next_command(graph, shared_connection, write):
    folder, people = shared_connection.folder, write("a.csv", "id,name\n 1,Ann")
    server = process.find(folder.resolve() / "neo4j")
    with Project(folder) as project, pytest.raises(GraphresError, match="disk has room"):
        project.status()
        server.rlimit(psutil.RLIMIT_FSIZE, (1, 1))
        project.load(people, "family")
    with Project(folder) as project:
        assert project.load(people, "family").added == 1
    assert not process.is_alive(server)


@pytest.fixture
def full_disk(monkeypatch, tmp_path):
    usage = shutil.disk_usage(tmp_path)._replace(free=4096)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage)


def test_no_server_is_started_on_a_full_disk(full_disk, tmp_path):
    server = LocalServer(tmp_path)
    with pytest.raises(GraphresError, match="is full"):
        server.start()
    assert server.address() is None


def test_the_full_disk_is_named_as_the_cause_of_a_fault(full_disk, tmp_path):
    address = Address("bolt://127.0.0.1:1", None, "neo4j", "")
    with pytest.raises(GraphresError, match="is full"), explain_errors(address, LocalServer(tmp_path).logs):
        raise ServiceUnavailable
