"""The Neo4j Community server that graphres runs for each project folder."""

from graphres.store.server.address import Address
from graphres.store.server.local import LocalServer

__all__ = ["Address", "LocalServer"]
