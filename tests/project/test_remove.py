import io
import json
from contextlib import contextmanager

import polars as pl
import pytest
from typer.testing import CliRunner

from graphres import GraphresError, InputError, Project
from graphres.cli import application
from graphres.pipeline.resolve import incremental
from tests.client import EVERY_TYPE, client, contents  # noqa: F401

# ruff: noqa: F811

# Neo4j packs short and plain strings into fewer bits, where a search for bytes would miss them.
SECRET = "Þórhildurxqzвалентинаqxz"
#: As it is written, and as matching spells it.
TRACES = [*(SECRET.encode(encoding) for encoding in ("utf-8", "utf-16-le", "utf-16-be")), b"orhildurxqz"]


@pytest.fixture
def family(project, seed, write):
    """The example, and a report that alone has SECRET: as its own name, and for a woman whom others know too."""
    withdrawn = write(
        "withdrawn.csv",
        f"""
        report,id,scope,relation,first_name,last_name,maiden_name,age,sex,living,illness
        {SECRET},1,brennan,self,Margaret,Hale,Brennan,71,F,yes,{SECRET * 5}
        {SECRET},2,brennan,husband,Dennis,Hale,,73,M,yes,
        {SECRET},3,brennan,son,Thomas,Hale,,37,M,yes,
        {SECRET},4,brennan,cousin,{SECRET},{SECRET},,60,F,yes,
        """,
    )
    project.load([seed / "family" / "interviews.csv", withdrawn], "family")
    project.decide("same", (SECRET, "1"), ("margaret", "1"), by="ann", note=SECRET)
    project.decide("different", (SECRET, "4"), ("margaret", "1"), by="ann")
    project.undo(by="ann")
    project.decide("different", ("thomas", "1"), ("margaret", "1"), by="bob")
    project.resolve()
    project.search("Margaret")
    return project


def in_graph(client):
    return "xqz" in repr(contents(client)).lower()


def files_with_traces(folder):
    def text(path):
        data = path.read_bytes()
        if data.startswith((b"ARROW1", b"PAR1")):  # These may be compressed.
            data += repr((pl.read_ipc if data[0:1] == b"A" else pl.read_parquet)(io.BytesIO(data)).rows()).encode()
        return data

    files = [path for path in folder.rglob("*") if path.is_file()]
    return {path.relative_to(folder).as_posix() for path in files if any(map(text(path).__contains__, TRACES))}


def test_the_graph_is_as_if_the_report_had_never_been_loaded(family, client, shared_connection):
    ids = "MATCH (m:Mention)-[:REFERS_TO]->(e) WHERE m.report = 'margaret' RETURN m.id, e.id ORDER BY m.id"
    before = client(ids)
    assert client("MATCH (e:Entity {name: 'Margaret Hale'}) RETURN e.illness") == [(SECRET * 5,)]
    line = ["remove", SECRET, "--quick", "--project", str(shared_connection.folder)]
    done = CliRunner().invoke(application, line)
    assert done.exit_code == 0, done.output
    assert "Removed 1 report, with 4 mentions and 2 decisions." in done.output
    assert "--leftovers" in done.output
    assert not in_graph(client)
    assert not files_with_traces(shared_connection.folder / "graphres-cache")
    assert family.status().resolved
    assert client("MATCH (m:Mention) WHERE COUNT { (m)-[:REFERS_TO]->() } <> 1 RETURN m") == []
    assert client(ids) == before
    assert [decision.by for decision in family.history()] == ["bob"]
    assert client("MATCH (e:Entity) RETURN sum(e.mentions)") == [(46,)]


@pytest.mark.restarts
def test_no_file_of_the_project_keeps_the_text(family, client, shared_connection):
    folder = shared_connection.folder
    client("CREATE CONSTRAINT own_key IF NOT EXISTS FOR (n:Note) REQUIRE n.key IS UNIQUE")
    client("CREATE FULLTEXT INDEX own_words IF NOT EXISTS FOR (n:Mention) ON EACH [n.name]")
    client(f"MATCH (r:Report {{name: 'thomas'}}) CREATE (:Note:Old {EVERY_TYPE})-[:ON {{n: 1}}]->(r), ()", bytes=b"\0")
    client("CALL db.awaitIndexes()")
    (folder / "neo4j" / "logs" / "debug.log.01").write_text(SECRET, encoding="utf-8")
    found = files_with_traces(folder)
    for part in ("neo4j/data/transactions/", "neo4j/logs/", "graphres-cache/"):
        assert any(name.startswith(part) for name in found)

    @contextmanager
    def interrupting(stage, total=None):
        if stage == "Starting a second Neo4j":
            raise KeyboardInterrupt
        yield lambda steps: None

    with Project(folder, progress=interrupting) as first, pytest.raises(KeyboardInterrupt):
        first.remove(SECRET)
    assert files_with_traces(folder)
    schema = "SHOW INDEXES YIELD createStatement, type WHERE type <> 'LOOKUP' RETURN createStatement"

    def edges():
        """The repeated command makes a run of its own, which the project's node records."""
        return [edge for edge in contents(client)[1] if edge[1] != "RECORDS"]

    expected = edges(), sorted(client(schema))
    notes = [node for node in contents(client)[0] if "graphres_id" not in node]
    try:
        assert family.remove(SECRET).rebuilt
        assert files_with_traces(folder) == set()
        # The client sends its bookmark, and would get no answer from a store that had counted fewer transactions.
        assert (edges(), sorted(client(schema))) == expected
        assert [node for node in contents(client)[0] if "graphres_id" not in node] == notes
        assert len(notes) == 2
        assert family.status().resolved
        with pytest.raises(InputError, match="no report"):
            family.remove(SECRET)
    finally:
        client("DROP CONSTRAINT own_key IF EXISTS")
        client("DROP INDEX own_words IF EXISTS")


def test_a_run_that_builds_on_the_cache_keeps_nothing_either(family, client, shared_connection, monkeypatch):
    monkeypatch.setattr(incremental, "FEWEST_CANDIDATES", 0)
    monkeypatch.setattr(incremental, "MOST_DRIFT", 10)
    assert family.remove(SECRET, quick=True).resolution.revisited is not None
    assert not in_graph(client)
    assert not files_with_traces(shared_connection.folder / "graphres-cache")
    assert client("MATCH (m:Mention)-[:REFERS_TO]->(e) RETURN count(m), count(e.first_name)") == [(46, 46)]
    assert family.resolve().revisited == 0


def test_a_run_that_fails_keeps_nothing_either(family, client, shared_connection):
    def failing(stage, total=None):
        raise GraphresError("The disk is full.")

    with Project(shared_connection.folder, progress=failing) as other, pytest.raises(GraphresError, match="not up to"):
        other.remove(SECRET, quick=True)
    assert not in_graph(client)
    assert not files_with_traces(shared_connection.folder / "graphres-cache")
    assert family.resolve().mentions == 46


def test_an_unknown_name_removes_nothing(project, seed, client):
    project.load(seed / "family" / "interviews.csv", "family")
    before = contents(client)
    with pytest.raises(InputError, match=r'no report "Margret"\. Did you mean "margaret"'):
        project.remove(["thomas", "Margret"])
    assert contents(client) == before


def test_removing_the_last_report_leaves_an_empty_project(family, graph, client, seed, tmp_path):
    client("CREATE (:Report {name: 'waiting'})-[:LISTS]->(:Mention {id: 1}), (:Mention {report: 'thomas', id: 99})")
    client("CREATE (:Report {name: 'thomas', of: 'the user'})")
    address = graph.address
    with Project(tmp_path / "other", uri=address.bolt, username=address.username, password=address.password) as other:
        removed = other.remove([SECRET, "margaret", "katherine", "thomas", "eleanor", "waiting"])
    assert (removed.mentions, removed.decisions, removed.rebuilt) == (52, 3, False)
    assert "transaction logs" in removed.notices[0]
    assert sorted(client("MATCH (n) UNWIND keys(n) AS key RETURN key")) == [
        (key,) for key in ("format", "graphres_id", "name", "of", "profile", "profile_name")
    ]
    family.load(seed / "family" / "interviews.csv")
    assert family.resolve().mentions == 46


def test_a_stored_model_loses_its_words(project, seed, client):
    project.load(seed / "authors" / "mentions.csv", "authors")
    model = project.train(seed / "authors" / "truth.csv", method="walks")
    model = model.model_copy(update={"parameters": model.parameters | {"words": {"": {SECRET: 1.0}}}})
    project.resolve(model=model)
    assert in_graph(client)
    removed = project.remove(project.entities()["report"][0], quick=True)
    assert "Train it again" in removed.notices[0]
    assert removed.resolution.method == "walks"
    assert not in_graph(client)
    assert json.loads(client("MATCH (p:GraphresProject) RETURN p.model")[0][0])["parameters"]["types"]
