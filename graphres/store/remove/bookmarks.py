"""Keep clients' bookmarks good when a project's own store is replaced.

A driver sends the number of the last transaction that it saw, and Neo4j answers only when it has come that far.
A new store counts from the start, so such a client would wait for ever.
"""

import base64

import neo4j
from neo4j.exceptions import DriverError, Neo4jError

from graphres.errors import GraphresError
from graphres.store.queries import query_text
from graphres.store.server import Address

#: A bookmark of the pinned Neo4j is PackStream: these bytes, the database's 16, and then the number.
_OPENING = b"\x91\xcc\x10"
_WIDTHS = {0xC8: 1, 0xC9: 2, 0xCA: 4, 0xCB: 8}


def catch_up(new: Address, old: Address) -> None:
    """Commit empty changes to `new` until it has had as many transactions as `old`."""
    try:
        with _driver(old) as driver, driver.session(database="neo4j") as session:
            wanted = _last_commit(session)
        with _driver(new) as driver, driver.session(database="neo4j") as session:
            lacking = max(wanted - _last_commit(session), 0)
            session.run(query_text("backup/empty_commits"), count=lacking + lacking % 2).consume()
    except (Neo4jError, DriverError, OSError) as error:
        raise GraphresError(f"Neo4j failed: {error}") from error


def _driver(address: Address) -> neo4j.Driver:
    auth = address.username, address.password
    return neo4j.GraphDatabase.driver(
        address.bolt, auth=auth, telemetry_disabled=True, notifications_min_severity="OFF"
    )


def _last_commit(session: neo4j.Session) -> int:
    """Community Edition tells it nowhere else."""
    session.run(query_text("backup/totals")).consume()
    (bookmark,) = session.last_bookmarks().raw_values
    packed = base64.b64decode(bookmark.removeprefix("FB:"))
    if not packed.startswith(_OPENING):
        raise GraphresError("Neo4j's bookmark is not understood.")
    marker, *rest = packed[len(_OPENING) + 16 :]
    return int.from_bytes(rest[: _WIDTHS[marker]]) if marker in _WIDTHS else marker
