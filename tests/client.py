"""Another program that uses the same Neo4j."""

import neo4j
import pytest

_FOREIGN = "MATCH (n) WHERE n.graphres_id IS NULL OR n:GraphresDraft DETACH DELETE n"


@pytest.fixture
def client(graph):
    """client(cypher, **parameters) gives the rows as tuples. Its nodes are deleted afterwards."""
    address = graph.address
    auth = address.username, address.password
    with neo4j.GraphDatabase.driver(address.bolt, auth=auth, notifications_min_severity="OFF") as driver:

        def client(cypher, **parameters):
            return [tuple(row) for row in driver.execute_query(cypher, parameters).records]

        client(_FOREIGN)
        yield client
        client(_FOREIGN)


def contents(client):
    """All nodes and edges, whatever their internal ids."""
    nodes = client("MATCH (n) RETURN elementId(n), labels(n), properties(n)")
    texts = {key: repr((sorted(labels), sorted(values.items()))) for key, labels, values in nodes}
    edges = client("MATCH (a)-[e]->(b) RETURN elementId(a), type(e), properties(e), elementId(b)")
    return sorted(texts.values()), sorted(
        (texts[a], name, repr(sorted(own.items())), texts[b]) for a, name, own, b in edges
    )


#: A value of each type that Neo4j can store. The zoned time lies in the hour that comes twice.
EVERY_TYPE = """{
    text: 'Zoë "\\n', empty: '', whole: 9007199254740993, real: 1.0, infinite: 1.0 / 0.0, yes: true, none: [],
    words: ['a', ''], day: date('1850-02-01'), days: [date('0001-01-01')], clock: localtime('01:02:03.000000004'),
    offset: time('01:02:03+05:30'), local: localdatetime('2020-01-02T03:04:05.123456789'),
    utc: datetime('2020-01-02T03:04:05.123456789Z'), east: datetime('2020-01-02T03:04:05+02:00'),
    zoned: datetime('2020-10-25T02:30:00+01:00[Europe/Amsterdam]'), span: duration('P14M3DT4.000000005S'),
    back: duration('-PT0.5S'), flat: point({x: 1, y: 2}), globe: point({latitude: 1, longitude: 2, height: 3}),
    bytes: $bytes
}"""
