"""Reach a project's database: its own server, or one that the user names."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from graphres.progress import Progress
from graphres.store.driver.graph import Graph
from graphres.store.driver.pending_commits import await_commits
from graphres.store.project.migrations import known_format, migrate
from graphres.store.server import LocalServer
from graphres.store.server.address import remote_address


class Connection:
    """Connects, and starts the project's own server, when first asked for the graph."""

    def __init__(self, folder: Path, uri: str | None, username: str | None, password: str | None) -> None:
        uri = uri or os.environ.get("NEO4J_URI")
        self.folder = folder
        self.remote = remote_address(uri, username, password) if uri else None
        self.server = LocalServer(folder)
        self._graph: Graph | None = None

    def graph(self, progress: Progress) -> Graph:
        if self._graph and not self.remote and not self.server.is_same_process():
            self.close()
        if self._graph:
            known_format(self._graph)  # A newer graphres may have opened the project since.
        else:
            graph = self._connect(progress)
            try:
                migrate(graph, progress)
            except BaseException:
                graph.close()
                raise
            self._graph = graph
        return self._graph

    def has_project(self) -> bool:
        """False for a folder in which asking for the graph would make a new project."""
        return self.remote is not None or self.server.exists()

    @contextmanager
    def locked(self, progress: Progress) -> Iterator[Graph]:
        """The graph, while other commands that write to this project wait."""
        with self.graph(progress).database_lock(progress) if self.remote else self.file_lock(progress):
            graph = self.graph(progress)
            await_commits(graph)
            yield graph

    def close(self) -> None:
        if self._graph:
            self._graph.close()
        self._graph = None

    @contextmanager
    def file_lock(self, progress: Progress) -> Iterator[None]:
        """As `locked`, without starting the project's own server."""
        lock = self.server.writer_lock()
        with self.server.file_faults_explained():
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

    def _connect(self, progress: Progress) -> Graph:
        if self.remote:
            return Graph(self.remote, os.environ.get("NEO4J_DATABASE") or None)
        return Graph(self.server.start(progress), "neo4j", self.server)
