"""Reaching a server that the user names, and what is said when that fails."""

import socket
import traceback
from dataclasses import asdict
from threading import Thread
from urllib.parse import urlsplit

import neo4j
import pytest

from graphres import Project
from graphres.errors import GraphresError, InputError
from graphres.progress import silent
from graphres.store.driver import graph as graph_module
from graphres.store.driver.errors import is_transient
from graphres.store.driver.graph import Graph
from graphres.store.project.migrations import FORMAT, check_version
from graphres.store.project.state import read_state, update_state
from graphres.store.server.address import remote_address

SECRET = "hunter2"


def told(failure):
    """All that --debug would print."""
    return "".join(traceback.format_exception(failure.value))


@pytest.mark.parametrize(
    "uri",
    [
        f"bolt://neo4j:{SECRET}@host",
        f"bolt://neo4j:{SECRET}",
        f"bolt://host?password={SECRET}",
        f"neo4j://host:7687?password={SECRET}",
        f"bolt://host/db;password={SECRET}",
        f"bolt://host#{SECRET}",
        SECRET,
        "host:7687",
        "http://host:7474",
        "bolt+routing://host",
        "bolt://",
        "bolt://:7687",
        "bolt://host:0",
        "bolt://host:70000",
        "bolt://[::1",
        "bolt://two words",
        "bolt://a..b",
    ],
)
def test_a_malformed_address_is_refused_and_not_quoted(uri):
    with pytest.raises(InputError, match="server's address") as failure:
        remote_address(uri, None, None)
    assert SECRET not in told(failure)


@pytest.mark.parametrize(
    ("uri", "bolt", "browser"),
    [
        (" BOLT://Host/\n", "bolt://host", "http://host:7474/browser/"),
        ("neo4j://[::1]:7687", "neo4j://[::1]:7687", "http://[::1]:7474/browser/"),
        ("bolt://my_db.example.org:7688", "bolt://my_db.example.org:7688", None),
        ("neo4j+ssc://a-1.example.org", "neo4j+ssc://a-1.example.org", None),
    ],
)
def test_an_address_is_understood(uri, bolt, browser):
    address = remote_address(uri, None, SECRET)
    assert (address.bolt, address.browser, address.username) == (bolt, browser, "neo4j")
    assert SECRET not in repr(address)


@pytest.mark.parametrize(
    ("answer", "message", "passes"),
    [("closed", "cannot be reached", True), ("silent", "cannot be reached", True), ("other", "another program", False)],
)
def test_a_port_without_neo4j_is_explained(monkeypatch, tmp_path, answer, message, passes):
    def greet():
        with port.accept()[0] as client:
            client.recv(20)
            client.sendall(b"220 ready\r\n")
            client.recv(1)

    if answer == "silent":
        monkeypatch.setattr(graph_module, "_SECONDS_TO_GREET", 0.2)
    with socket.socket() as port:
        port.bind(("127.0.0.1", 0))
        if answer != "closed":
            port.listen()
        if answer == "other":
            Thread(target=greet, daemon=True).start()
        with pytest.raises(GraphresError, match=message) as failure:
            Project(tmp_path, uri=f"bolt://127.0.0.1:{port.getsockname()[1]}", password=SECRET).status()
    assert is_transient(failure.value) == passes
    assert SECRET not in told(failure)


def test_each_wrong_setting_gets_its_own_remedy(graph, tmp_path, monkeypatch):
    address = graph.address
    monkeypatch.setenv("NEO4J_DATABASE", "missing")
    for uri, password, remedy in [
        (address.bolt, SECRET, "NEO4J_PASSWORD"),
        (address.bolt, address.password, "NEO4J_DATABASE"),
        (address.bolt.replace("bolt", "bolt+s"), address.password, "certificate"),
        (f"bolt://{urlsplit(address.browser).netloc}", address.password, "speaks HTTP"),
    ]:
        with pytest.raises(GraphresError, match=remedy) as failure:
            Project(tmp_path, uri=uri, password=password).status()
        assert password not in told(failure)


def test_a_routing_address_works_and_nothing_shown_holds_the_password(graph, tmp_path):
    address = graph.address
    with Project(tmp_path, uri=address.bolt.replace("bolt", "neo4j"), password=address.password) as project:
        status = project.status()
        assert project.query("RETURN 1").item() == 1
    assert status.format == FORMAT
    assert address.password not in f"{asdict(status)} {vars(project)} {vars(project._connection)} {vars(graph)}"


def test_calendar_versions_count_as_later_ones():
    for version in ("5.26.0", "5.27-aura", "2025.01.0", "2026.08.1"):
        check_version(version, "bolt://host")
    for version in ("4.4.40", "5.9.0", "5.25.1"):
        with pytest.raises(GraphresError, match=r"needs Neo4j 5\.26 or later"):
            check_version(version, "bolt://host")


def test_a_command_that_has_lost_its_turn_writes_nothing_more(graph):
    address, other = graph.address, Graph(graph.address)
    with neo4j.GraphDatabase.driver(address.bolt, auth=(address.username, address.password)) as driver:
        with other.database_lock(silent):
            update_state(other, profile_name="first")
            holders = "SHOW TRANSACTIONS YIELD transactionId, activeLockCount WHERE activeLockCount > 0"
            (holder,) = driver.execute_query(holders).records
            driver.execute_query("TERMINATE TRANSACTIONS $id", id=holder["transactionId"])
            with pytest.raises(GraphresError, match="Repeat the command") as failure:
                update_state(other, profile_name="second")
        assert is_transient(failure.value)
        assert read_state(other).profile_name == "first"
        with other.database_lock(silent):
            update_state(other, profile_name="third")
    other.close()
    assert read_state(graph).profile_name == "third"


def test_a_newer_graph_is_refused_even_on_an_open_connection(graph, project, shared_connection, seed, tmp_path):
    project.status()
    update_state(graph, format=FORMAT + 1)
    before = shared_connection.server.last_write()
    try:
        for command in (
            project.status,
            project.resolve,
            project.entities,
            project.undo,
            lambda: project.decide("same", ("a", 1), ("b", 1)),
            lambda: project.query("RETURN 1"),
            lambda: project.remove("ann"),
            lambda: project.backup(tmp_path / "backup"),
            lambda: project.load(seed / "family" / "interviews.csv", "family"),
            lambda: project.serve(profile="family"),
        ):
            with pytest.raises(GraphresError, match="Upgrade graphres"):
                command()
        assert shared_connection.server.last_write() == before
    finally:
        update_state(graph, format=FORMAT)
