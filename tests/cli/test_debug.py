import re

import pytest
from typer.testing import CliRunner

from graphres.cli import application
from graphres.pipeline.resolve import incremental


@pytest.fixture
def said(graph, shared_connection):
    def said(*words):
        done = CliRunner().invoke(application, [*map(str, words), "--project", str(shared_connection.folder)])
        assert done.exit_code == 0, done.stderr
        return done.stderr

    return said


def test_it_logs_the_path_and_each_query_but_no_data(said, seed, monkeypatch):
    log = said("run", seed / "family" / "interviews.csv", "--profile", "family", "--debug")
    assert "Loading over Bolt, since relations have to be imputed." in log
    assert "Full run, since the cache has no earlier run to build on." in log
    assert {"normalize/impute", "candidates/in_blocks", "entities/write"} <= set(
        re.findall(r"Query (\S+): \d+ ms", log)
    )
    assert "margaret" not in log.lower()

    assert "Full run, since it is as quick with so few candidates." in said("resolve", "--debug")
    monkeypatch.setattr(incremental, "FEWEST_CANDIDATES", 0)
    assert "Incremental run." in said("resolve", "--debug")
    assert "[debug" not in said("resolve")
