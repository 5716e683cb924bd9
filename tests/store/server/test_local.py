"""These tests share one server where they can, because each start takes seconds."""

import os
import shutil
import socket
import stat
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import neo4j
import psutil
import pytest
import requests

from graphres import Project
from graphres.errors import GraphresError
from graphres.progress import silent
from graphres.store.driver.errors import is_transient
from graphres.store.driver.graph import Graph
from graphres.store.server import LocalServer, local, process
from graphres.store.server.jars import install, locked_jars
from graphres.store.server.java import java_command
from graphres.store.server.settings import free_ports, write_settings

pytestmark = pytest.mark.slow
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX modes, or to move open files")

START = "import sys, pathlib, graphres.store.server as s; print(s.LocalServer(pathlib.Path(sys.argv[1])).start().bolt)"
FOREIGN_SETTINGS = {
    "JAVA_TOOL_OPTIONS": "-XX:+UseG1GC",
    "_JAVA_OPTIONS": "-Xmx1m",
    "JDK_JAVA_OPTIONS": "--no-such-option",
    "JAVA_HOME": "nowhere",
    "NEO4J_HOME": "nowhere",
    "NEO4J_CONF": "nowhere",
    "LC_ALL": "C",
}


def query(address, text, password=None, **parameters):
    auth = (address.username, password or address.password)
    with neo4j.GraphDatabase.driver(address.bolt, auth=auth) as driver, driver.session() as session:
        return session.run(text, parameters).value()


def java_of(folder):
    return process.find(folder / "neo4j")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("server") / "Zoë's 家族 100% #1"


@pytest.fixture(scope="module")
def first_starts(folder):
    """Two commands that start the project at once. Capturing their output would hang if Java held their pipes."""

    def start(_):
        command = [sys.executable, "-c", START, folder]
        return subprocess.run(command, env=os.environ | FOREIGN_SETTINGS, capture_output=True, text=True, timeout=900)

    try:
        with ThreadPoolExecutor(2) as pool:
            yield list(pool.map(start, range(2)))
    finally:
        LocalServer(folder).stop()


@pytest.fixture
def address(folder, first_starts):
    return LocalServer(folder).start()


def test_commands_that_start_at_once_get_one_server(first_starts, folder, address):
    assert [(each.stdout.strip(), each.stderr) for each in first_starts] == [(address.bolt, "")] * 2
    assert LocalServer(folder).address() == address
    assert [path.name for path in folder.parent.iterdir()] == [folder.name]


def test_it_listens_on_loopback_only(folder, address):
    sockets = java_of(folder).net_connections("inet")
    assert {each.laddr.ip.removeprefix("::ffff:") for each in sockets} == {"127.0.0.1"}
    listening = {each.laddr.port for each in sockets if each.status == psutil.CONN_LISTEN}
    assert listening == {urlsplit(address.bolt).port, urlsplit(address.browser).port}


def test_the_default_password_is_refused(address):
    with pytest.raises(neo4j.exceptions.AuthError):
        query(address, "RETURN 1", password="neo4j")


@posix_only
def test_the_password_is_in_one_private_file(folder, address):
    java = java_of(folder)
    assert address.password not in f"{address} {java.cmdline()} {java.environ()}"
    holders = [path for path in folder.rglob("*") if path.is_file() and address.password.encode() in path.read_bytes()]
    assert holders == [LocalServer(folder).password_file]
    assert [stat.S_IMODE(path.stat().st_mode) for path in (folder, *holders)] == [0o700, 0o600]


def test_a_wrong_password_names_the_file(folder, address):
    server = LocalServer(folder)
    server.password_file.write_text("mistaken")
    try:
        with pytest.raises(GraphresError, match="does not accept the password in") as failure:
            server.start()
    finally:
        server.password_file.write_text(address.password)
    assert "mistaken" not in str(failure.value)


def test_browser_is_served_and_may_contact_only_this_server(address):
    page = requests.get(address.browser, timeout=30, proxies={"http": ""})
    assert "Neo4j Browser" in page.text
    assert page.headers["Content-Security-Policy"].startswith("default-src 'self';")
    assert page.headers["Content-Security-Policy"].endswith(f"connect-src 'self' {address.bolt.replace('bolt', 'ws')}")


def test_load_csv_reads_neither_files_nor_urls(address, tmp_path):
    (tmp_path / "rows.csv").write_text("a,b\n")
    for url, setting in [((tmp_path / "rows.csv").as_uri(), "from_file_urls"), (address.browser, "ip_blocklist")]:
        with pytest.raises(neo4j.exceptions.Neo4jError, match=setting):
            query(address, "LOAD CSV FROM $url AS row RETURN row", url=url)


@posix_only
def test_a_copy_neither_uses_nor_stops_the_original(folder, address, tmp_path):
    copy = LocalServer(shutil.copytree(folder, tmp_path / "copy"))
    assert copy.address() is None
    assert not copy.stop()
    assert query(address, "RETURN 1") == [1]


@posix_only
def test_a_lost_password_is_not_replaced(folder, address, tmp_path):
    copy = shutil.copytree(folder, tmp_path / "copy")
    (copy / "password").unlink()
    with pytest.raises(GraphresError, match="missing or empty"):
        Project(copy).history()
    assert not (copy / "password").exists()


@posix_only
def test_another_path_to_the_same_folder_finds_its_server(folder, address, tmp_path):
    (tmp_path / "alias").symlink_to(folder)
    assert process.find(tmp_path / "alias" / "neo4j") == java_of(folder)


def test_a_port_that_another_server_holds_gets_no_connection(address, tmp_path):
    with pytest.raises(GraphresError, match=r"(?s)stopped answering.*starts it again") as failure:
        Graph(address, "neo4j", LocalServer(tmp_path / "original"))
    assert is_transient(failure.value)


@posix_only
def test_a_damaged_database_is_reported_with_its_cause(folder, address, tmp_path):
    copy = shutil.copytree(folder, tmp_path / "copy")
    (copy / "neo4j/data/databases/neo4j/neostore.nodestore.db").unlink()
    try:
        with pytest.raises(GraphresError, match=r"could not start: .*nodestore"):
            LocalServer(copy).start()
    finally:
        assert not LocalServer(copy).stop()


@posix_only
def test_data_survives_a_move_a_kill_a_new_password_and_a_port_taken_late(folder, address, tmp_path, monkeypatch):
    query(address, "CREATE (:Kept {name: 'Zoë'})")
    before = java_of(folder)
    moved = LocalServer(folder.rename(tmp_path / "moved"))
    moved.password_file.unlink()
    shutil.rmtree(tmp_path / "moved/neo4j/data/databases/system")
    squatters = []

    def lose_the_first_port(wanted):
        ports = free_ports(wanted)
        if not squatters:
            squatters.append(socket.create_server(("127.0.0.1", ports.bolt)))
        return ports

    monkeypatch.setattr(local, "free_ports", lose_the_first_port)
    try:
        assert moved.address() is None
        after = moved.start()
        assert not process.is_alive(before)
        assert not folder.exists()
        assert after.password != address.password
        assert urlsplit(after.bolt).port != squatters[0].getsockname()[1]
        assert query(after, "MATCH (kept:Kept) RETURN kept.name") == ["Zoë"]
        assert [moved.stop(), moved.address(), moved.stop()] == [True, None, False]
    finally:
        moved.stop()
        for squatter in squatters:
            squatter.close()


@posix_only
def test_a_server_whose_folder_was_deleted_is_not_taken_for_the_new_one(tmp_path):
    home = tmp_path / "neo4j"
    home.mkdir()
    write_settings(home, free_ports(None), 64)
    java = process.launch(java_command(install(locked_jars(), silent), 512), home, home / "console.log")
    try:
        assert process.find(home) == java
        java.suspend()
        shutil.rmtree(home)
        home.mkdir()
        assert process.find(home) is None
        assert LocalServer(tmp_path).stop()
        assert not process.is_alive(java)
    finally:
        process.end(java)


def test_a_server_that_dies_while_starting_says_why(tmp_path, monkeypatch):
    monkeypatch.setenv("GRAPHRES_HEAP", "1m")
    with pytest.raises(GraphresError, match=r"could not start: .*heap"):
        LocalServer(tmp_path).start()


def test_asking_about_a_missing_project_creates_nothing(tmp_path):
    server = LocalServer(tmp_path / "absent")
    assert (server.address(), server.stop(), list(tmp_path.iterdir())) == (None, False, [])
