"""What all parts of a Project share: its connection, and its write lock."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from graphres.cache.cache import Cache
from graphres.errors import InputError
from graphres.progress import Progress, silent
from graphres.store.connection import Connection
from graphres.store.driver.graph import Graph

if TYPE_CHECKING:
    from graphres.model import Model


class ProjectBase:
    def __init__(
        self,
        folder: str | Path = ".graphres",
        *,
        uri: str | None = None,
        username: str | None = None,
        password: str | None = None,
        progress: Progress = silent,
    ) -> None:
        self._connection = Connection(Path(folder), uri, username, password)
        self._progress = progress
        self._cache = Cache(Path(folder), own=not self._connection.remote)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the connection. The project's server stays up."""
        self._connection.close()

    def stop(self) -> bool:
        """Stop the project's own server, and tell whether it was running."""
        self.close()
        return self._connection.server.stop()

    def _existing(self) -> Graph:
        """The graph, without making a new project for a mistyped folder."""
        if not self._connection.has_project():
            raise InputError(
                f"{self._connection.folder} holds no project.\n"
                "Start one with `graphres load FILE`, or name another folder with --project."
            )
        return self._connection.graph(self._progress)

    @staticmethod
    def _read_profile(profile: str | Path) -> dict[str, Any]:
        from graphres.methods.validate import check_profile
        from graphres.profiles.files import build_profile, read_settings

        settings = read_settings(profile)
        check_profile(build_profile(settings), str(profile), any_method=True)
        return settings

    @staticmethod
    def _read_model(model: Model | str | Path | None) -> Model | None:
        if model is None:
            return None
        from graphres.methods.validate import read_model

        return read_model(model)

    @contextmanager
    def _locked(self) -> Iterator[Graph]:
        self._existing()
        with self._connection.locked(self._progress) as graph:
            yield graph
