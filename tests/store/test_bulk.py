"""A first load by the importer. These tests share one import, because each needs two starts of Java."""

import csv
import json
from collections import Counter

import polars as pl
import pytest

from graphres import GraphresError, Project
from graphres.pipeline.load import load
from graphres.profiles.files import load_profile, read_settings
from graphres.progress import silent
from graphres.readers import listed_inputs, read_files
from graphres.readers.reports import assemble
from graphres.store.bulk import importing, is_empty, why_not_import
from graphres.store.connection import Connection
from graphres.store.mentions.read import fetch_mentions, fetch_relations
from graphres.store.server import LocalServer, importer
from graphres.store.server.folder import prepare

pytestmark = pytest.mark.slow

AWKWARD = [
    'say "so"',
    '"',
    "a,b;c\td|e",
    "two\nlines",
    "cr\r\nlf\rcr",
    "\\",
    'a\\"b',
    "𠮷田 👪",
    ":ID",
    "null",
    "x" * 900,
]
NODES = "MATCH (node) RETURN labels(node) AS labels, properties(node) AS properties"
EDGES = """
    MATCH (one)-[edge]->(other)
    RETURN labels(one), one.graphres_id, type(edge), properties(edge), labels(other), other.graphres_id
"""
BLOCKS = [(-(2**63), ' a "key",\n', [0, 2]), (7, "", [1, 2, 3])]


def whole(graph):
    """Every node and relationship, with the types of their values. Only the changes' ids and number may differ."""
    rows = [list(row) for query in (NODES, EDGES) for row in graph.ask(query, {})[1]]
    return Counter(json.dumps(row, sort_keys=True) for row in rows if row[0] != ["GraphresChange"])


def load_into(connection, inputs, prefetch=None):
    settings = read_settings("certificates")
    return load(lambda: connection.graph(silent), listed_inputs(inputs), settings, silent, connection, prefetch)


@pytest.fixture(scope="module", autouse=True)
def _any_size_pays():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(importing, "LEAST_ROWS", 0)
        yield


@pytest.fixture(scope="module")
def inputs(seed, tmp_path_factory):
    odd = tmp_path_factory.mktemp("inputs") / "odd.csv"
    with odd.open("w", encoding="utf-8", newline="") as file:
        rows = [
            [text, text + role, role, text, f" {text} ", "", text] for text in AWKWARD for role in ("child", "father")
        ]
        csv.writer(file).writerows([["report", "id", "relation", "name", ":LABEL", "empty", "año (x):int"], *rows])
    links = {"report": '"', "id": '"child', "other": '"father', "relation": ["half\nbrother", "brother", "godfather"]}
    long = pl.DataFrame({"relation": ["child"]} | {f"note_{n}": ['"' * 100_000] for n in range(25)})
    return [seed / "certificates" / "mentions.csv", odd, pl.DataFrame(links), {"long": long}]


@pytest.fixture(scope="module")
def imported(inputs, tmp_path_factory):
    """The connection to a project that was imported, and what `prefetch` was given."""
    connection, given = Connection(tmp_path_factory.mktemp("bulk") / "Zoë's, 家族 (1)", None, None, None), []

    def prefetch(mentions, relations, _):
        given.extend((mentions, relations))
        return pl.DataFrame(BLOCKS, {"id": pl.Int64, "key": pl.String, "members": pl.List(pl.Int64)}, orient="row")

    try:
        load_into(connection, inputs, prefetch)
        yield connection, given
    finally:
        connection.close()
        connection.server.stop()


def test_it_gives_the_graph_that_bolt_gives(imported, inputs, graph):
    load(lambda: graph, listed_inputs(inputs), read_settings("certificates"), silent)
    graph.write("candidates/add_blocks", blocks=BLOCKS)
    found, expected = whole(imported[0].graph(silent)), whole(graph)
    assert len(expected) > 400
    assert [row[:300] for row in (found - expected) + (expected - found)] == []


def test_it_leaves_one_change_the_constraints_and_no_files(imported, graph):
    ours = imported[0].graph(silent)
    changes = ours.ask("MATCH (change:GraphresChange) RETURN properties(change)", {})[1]
    assert [row[0] for row in changes] == [{"graphres_id": "import", "kind": "reports"}]
    schema = (
        "SHOW INDEXES YIELD name, type, state, labelsOrTypes RETURN type, state, labelsOrTypes ORDER BY labelsOrTypes"
    )
    assert ours.ask(schema, {})[1] == graph.ask(schema, {})[1]
    assert not list(imported[0].folder.glob("neo4j/import[ei]*"))


def test_prefetch_is_given_what_would_be_fetched(imported):
    connection, (mentions, relations) = imported
    stored = fetch_mentions(connection.graph(silent))
    assert mentions.equals(stored.mentions)
    fetched = fetch_relations(connection.graph(silent), stored)
    assert relations.equals(pl.DataFrame({name: getattr(fetched, name) for name in relations.columns}))
    assert relations.schema == {"mention": pl.Int32, "other": pl.Int32, "type": pl.Int32, "confidence": pl.Float32}


def test_loading_again_changes_nothing(imported, inputs):
    loaded = load_into(imported[0], inputs)
    assert (loaded.added, loaded.replaced) == (0, 0)


@pytest.mark.parametrize(
    ("make", "remove"),
    [
        ("CREATE (:Own)", "MATCH (own:Own) DELETE own"),
        ("CREATE INDEX own FOR (n:Own) ON n.key", "DROP INDEX own"),
        ("MATCH (p:GraphresProject) SET p.next_mention = 3", "MATCH (p:GraphresProject) REMOVE p.next_mention"),
    ],
)
def test_a_database_that_holds_anything_is_not_empty(graph, shared_connection, make, remove):
    assert is_empty(shared_connection, silent)
    before = shared_connection.server.last_write()
    graph.change_schema([make])
    try:
        assert not is_empty(shared_connection, silent)
        assert shared_connection.server.last_write() != before
    finally:
        graph.change_schema([remove])


def test_what_is_written_during_an_import_is_kept(graph, shared_connection, seed, monkeypatch):
    monkeypatch.setattr(LocalServer, "build", lambda *_: graph.change_schema(["CREATE (:Own)"]))
    try:
        assert load_into(shared_connection, seed / "certificates" / "mentions.csv").added
        assert graph.ask("RETURN COUNT { (:Own) }, COUNT { (:Mention) }", {})[1][0].values() == [1, 77]
    finally:
        graph.change_schema(["MATCH (own:Own) DELETE own"])


def test_so_is_what_is_written_at_the_last_moment(tmp_path):
    server, log = LocalServer(tmp_path), tmp_path / "neo4j/data/transactions/neo4j/neostore.transaction.db.0"
    (tmp_path / "neo4j/data/databases/neo4j").mkdir(parents=True)
    log.parent.mkdir(parents=True)
    log.write_text("one")
    seen = server.last_write()
    log.write_text("one two")
    with server.draft() as draft:
        (draft / "data").mkdir()
        assert not server.adopt(draft, seen)
        assert server.adopt(draft, server.last_write())


def test_a_failed_import_leaves_nothing_and_the_next_writer_clears_up_after_a_killed_one(seed, tmp_path, monkeypatch):
    left = tmp_path / "neo4j" / "importing-left"
    prepare(tmp_path, left.parent)
    left.mkdir()
    monkeypatch.setenv("GRAPHRES_HEAP", "1m")
    with Project(tmp_path) as project, pytest.raises(GraphresError, match=r"importer failed: .*heap.*\nNothing was"):
        project.load(seed / "certificates" / "mentions.csv", "certificates")
    assert not [path for path in (tmp_path / "neo4j").iterdir() if path.is_dir()]


@pytest.mark.parametrize("done", [(), ("databases",), ("databases", "transactions")])
def test_an_interrupted_swap_is_finished(tmp_path, done):
    for part in ("databases", "transactions"):
        files = ["data/{}/system/users", "data/{}/neo4j/old", "imported/{}/neo4j/new"]
        for name in ["data/{}/system/users", "data/{}/neo4j/new"] if part in done else files:
            (tmp_path / name.format(part)).parent.mkdir(parents=True)
            (tmp_path / name.format(part)).touch()
    importer.finish_import(tmp_path)
    assert sorted(path.name for path in tmp_path.rglob("*") if path.is_file()) == ["new", "new", "users", "users"]


@pytest.mark.parametrize(
    ("uri", "profile", "name", "expected"),
    [
        (None, "certificates", "Ann", True),
        ("bolt://127.0.0.1:1", "certificates", "Ann", False),
        (None, "certificates", "A\0nn", False),
        (None, "tree", "Ann", False),
    ],
)
def test_bolt_takes_what_the_importer_cannot(tmp_path, uri, profile, name, expected):
    links = pl.DataFrame({"report": ["a"], "id": [1], "relation": ["son"], "other": [2]})
    settings = load_profile(profile)
    source = read_files(listed_inputs([{"a": pl.DataFrame({"name": [name, "Ed"], "relation": None})}, links]), settings)
    reason = why_not_import(Connection(tmp_path, uri, None, None), assemble(source, settings), settings)
    assert (reason is None) == expected
