"""All tests that need Neo4j share one real server, which is emptied before each of them."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from graphres import Project
from graphres.progress import silent
from graphres.store.connection import Connection


@pytest.fixture(scope="session", autouse=True)
def _no_server_from_the_environment():
    with pytest.MonkeyPatch.context() as patch:
        for name in ("NEO4J_URI", "NEO4J_USERNAME", "NEO4J_PASSWORD", "NEO4J_DATABASE"):
            patch.delenv(name, raising=False)
        yield


@pytest.fixture(scope="session")
def seed():
    return Path(__file__).parent.parent / "seed"


@pytest.fixture(scope="session")
def shared_connection(tmp_path_factory):
    """With GRAPHRES_TEST_PROJECT set to a scratch folder, its server stays up for the next run."""
    kept = os.environ.get("GRAPHRES_TEST_PROJECT")
    connection = Connection(Path(kept) if kept else tmp_path_factory.mktemp("shared project"), None, None, None)
    yield connection
    connection.close()
    if not kept:
        connection.server.stop()


@pytest.fixture
def graph(shared_connection):
    graph = shared_connection.graph(silent)
    graph.write("project/clear")
    state = graph.read("project/read")[0]["settings"]
    graph.write("project/update", settings={name: None for name in state if name not in ("graphres_id", "format")})
    return graph


@pytest.fixture
def project(graph, shared_connection):
    with Project(shared_connection.folder) as project:
        yield project


@pytest.fixture
def write(tmp_path):
    """write("a.csv", text) makes a file. The lines of the text may be indented."""

    def write(name, text):
        path = tmp_path / name
        path.write_text("\n".join(line.strip() for line in text.strip().splitlines()) + "\n", encoding="utf-8")
        return path

    return write


@pytest.fixture
def cli(graph, shared_connection, tmp_path):
    """Run a command on the shared project as a user would, in a process of its own."""

    def cli(command, *arguments, status=0):
        line = [sys.executable, "-m", "graphres", command, *map(str, arguments), "--project", shared_connection.folder]
        done = subprocess.run(line, cwd=tmp_path, capture_output=True, encoding="utf-8", check=False)
        assert done.returncode == status, done.stderr
        assert "Traceback" not in done.stderr
        return done

    return cli
