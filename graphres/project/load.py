"""Putting reports into a project."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

from graphres.errors import InputError
from graphres.project.base import ProjectBase

if TYPE_CHECKING:
    import polars as pl

    from graphres.pipeline.load import Loaded
    from graphres.profiles.schema import Profile

    class PandasFrame(Protocol):
        @property
        def iloc(self) -> Any: ...

    Table = pl.DataFrame | pl.LazyFrame | PandasFrame
    #: In a mapping, each key stands for the name of a file.
    Input = str | Path | Table | Mapping[str, Table]


class LoadMethods(ProjectBase):
    def load(
        self,
        files: Input | Iterable[Input],
        profile: str | Path | None = None,
        *,
        day_first: bool | None = None,
        columns: Mapping[str, str] | None = None,
        sheets: str | Iterable[str] = (),
        encoding: str | None = None,
    ) -> Loaded:
        """Check files or data frames, then store their reports. Without `profile`, the project's own is used.

        The other arguments settle what the files of this load leave open, as docs/input.md describes.
        """
        from graphres.pipeline.load import load
        from graphres.readers import listed_inputs
        from graphres.readers.reading import Reading

        chosen = (sheets,) if isinstance(sheets, str) else tuple(sheets)
        paths = listed_inputs(files, Reading(day_first, columns or {}, chosen, encoding))
        settings = self._settings() if profile is None else self._read_profile(profile)
        with ExitStack() as lock:
            return load(
                lambda: lock.enter_context(self._connection.locked(self._progress)),
                paths,
                settings,
                self._progress,
                self._connection,
                self._prefetch,
            )

    def _prefetch(self, mentions: pl.DataFrame, relations: pl.DataFrame, profile: Profile) -> pl.DataFrame:
        from graphres.pipeline.resolve.prefetch import prefetch

        return prefetch(self._cache, mentions, relations, profile)

    def _settings(self) -> dict[str, Any]:
        from graphres.pipeline.state import stored_settings
        from graphres.profiles.files import shipped_names

        if self._connection.has_project() and (settings := stored_settings(self._existing())):
            return settings
        raise InputError(f"The first load needs --profile: one of {', '.join(shipped_names())}, or a TOML file.")
