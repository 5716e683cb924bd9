"""Ids that no entity has any more."""

from graphres.store.driver.graph import Graph


def successor(graph: Graph, id: str) -> str | None:
    """The living entity that a retired id leads to. None if the id is not retired, or if nothing of it is left."""
    seen = set()
    while id not in seen and (rows := graph.read("entities/successor", id=id)):
        if rows[0]["successor"] is None or rows[0]["lives"]:
            return rows[0]["successor"]
        seen.add(id)
        id = rows[0]["successor"]
    return None
