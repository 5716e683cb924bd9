"""Reach a project's database: its own server, or one that the user names."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

from graphres.errors import InputError
from graphres.progress import Progress
from graphres.store.graph import Graph
from graphres.store.migrations import migrate
from graphres.store.server import Address, LocalServer


class Connection:
    """Connects, and starts the project's own server, when first asked for the graph."""

    def __init__(self, folder: Path, uri: str | None, username: str | None, password: str | None) -> None:
        uri = uri or os.environ.get("NEO4J_URI")
        self.folder = folder
        self.remote = _remote(uri, username, password) if uri else None
        self.server = LocalServer(folder)
        self._graph: Graph | None = None

    def graph(self, progress: Progress) -> Graph:
        if self._graph and not self.remote and self.server.address() != self._graph.address:
            self.close()
        if self._graph is None:
            database = os.environ.get("NEO4J_DATABASE") if self.remote else "neo4j"
            graph = Graph(self.remote or self.server.start(progress), database)
            try:
                migrate(graph, progress)
            except BaseException:
                graph.close()
                raise
            self._graph = graph
        return self._graph

    @contextmanager
    def alone(self, progress: Progress) -> Iterator[Graph]:
        """The graph, while other commands that write to this project wait their turn."""
        with self.graph(progress).turn() if self.remote else self.turn(progress):
            yield self.graph(progress)

    def close(self) -> None:
        if self._graph:
            self._graph.close()
        self._graph = None

    @contextmanager
    def turn(self, progress: Progress) -> Iterator[None]:
        """As `alone`, without starting the project's own server."""
        lock = self.server.writer_lock()
        try:
            lock.acquire(timeout=0)
        except TimeoutError:
            with progress("Waiting for another command in this project"):
                lock.acquire()
        try:
            if lock.lock_counter == 1:
                self.server.remove_drafts()
            yield
        finally:
            lock.release()


def _remote(uri: str, username: str | None, password: str | None) -> Address:
    if "@" in uri:
        raise InputError("Keep the password out of the server's address. Set NEO4J_USERNAME and NEO4J_PASSWORD.")
    try:
        parts = urlsplit(uri)
        # Browser's address cannot be asked over Bolt. It is known only for a server on the usual ports.
        usual = parts.port in (None, 7687) and parts.hostname and "+" not in parts.scheme
    except ValueError as error:
        raise InputError(f'"{uri}" is not the address of a server. Write it like bolt://localhost:7687.') from error
    browser = f"http://{parts.netloc.removesuffix(':7687')}:7474/browser/" if usual else None
    username = username or os.environ.get("NEO4J_USERNAME", "neo4j")
    return Address(uri, browser, username, password or os.environ.get("NEO4J_PASSWORD", ""))
