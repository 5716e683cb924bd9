"""`query` only reads."""

import traceback

import pytest

from graphres.errors import InputError

REFUSED = [
    "CREATE (:Note)",
    "MATCH (n) DETACH DELETE n",
    "MATCH (n) FOREACH (_ IN [1] | SET n.note = 1)",
    "CALL () { CREATE (:Note) } IN TRANSACTIONS",
    "CYPHER runtime=slotted MERGE (:Note)",
    "PROFILE CREATE (:Note)",
    "RETURN 1; CREATE (:Note)",
    "CREATE INDEX FOR (n:Note) ON (n.text)",
    "DROP CONSTRAINT graphres_mention",
    "CREATE USER other SET PASSWORD 'some-password'",
    "ALTER CURRENT USER SET PASSWORD FROM $password TO 'some-password'",
    "USE system CALL dbms.upgrade()",
    "TERMINATE TRANSACTIONS 'neo4j-transaction-0'",
    "SHOW TRANSACTIONS YIELD transactionId AS id TERMINATE TRANSACTIONS id YIELD message RETURN message",
    "CALL db.createLabel('Note')",
    "CALL dbms.killConnection('none')",
    "CALL db.stats.stop('QUERIES')",
    "RETURN [x IN [1] | COUNT { CALL db.stats.clear('QUERIES') YIELD success RETURN success }] AS nested",
]


def test_no_query_changes_anything(project, graph, shared_connection):
    before = shared_connection.server.last_write()
    for cypher in REFUSED:
        with pytest.raises(InputError, match=r"only reads|execution mode|one statement"):
            project.query(cypher, password=graph.address.password)
    assert shared_connection.server.last_write() == before


@pytest.mark.parametrize("form", ["{}", "RETURN [x IN [1] | COUNT {{ {} }}] AS nested"])
def test_load_csv_is_refused_whatever_the_server_allows(project, graph, form):
    with pytest.raises(InputError, match="does not run LOAD CSV"):
        project.query(form.format("LOAD CSV FROM $url AS row RETURN row"), url=graph.address.browser)


def test_what_only_reads_is_answered(project):
    assert "GraphresProject" in project.query("CALL db.labels()")["label"]
    assert project.query("// A comment\nRETURN 'CREATE (n)' AS text;").item() == "CREATE (n)"


def test_an_error_points_into_the_query_as_it_was_typed(project):
    with pytest.raises(InputError) as failure:
        project.query("MATCH (n RETURN n")
    assert str(failure.value).endswith('(line 1, column 10)\n"MATCH (n RETURN n"\n          ^')
    for cypher, cause in [(" ", "empty"), ("RETURN '\udcff'", "UTF-8")]:
        with pytest.raises(InputError, match=cause):
            project.query(cypher)


def test_an_error_does_not_quote_the_password(project, graph):
    password = graph.address.password
    with pytest.raises(InputError, match="Invalid input") as failure:
        project.query(f"ALTER CURRENT USER SET PASSWORD FROM '{password}' TOO 'other'")
    assert password not in "".join(traceback.format_exception(failure.value))
