"""Putting reports into a project."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Any

from graphres.errors import InputError
from graphres.project.opened import Opened

if TYPE_CHECKING:
    from graphres.pipeline.loading import Loaded


class Loading(Opened):
    def load(self, files: str | Path | Iterable[str | Path], profile: str | Path | None = None) -> Loaded:
        """Check the files, then store their reports. Without `profile`, the project's own is used."""
        from graphres.pipeline.loading import load
        from graphres.profiles.files import read_settings

        paths = [Path(files)] if isinstance(files, str | Path) else [Path(file) for file in files]
        settings = self._settings() if profile is None else read_settings(profile)
        with ExitStack() as turn:
            return load(
                lambda: turn.enter_context(self._connection.alone(self._progress)), paths, settings, self._progress
            )

    def _settings(self) -> dict[str, Any]:
        from graphres.pipeline.state import stored_settings
        from graphres.profiles.files import shipped_names

        known = self._connection.remote or self._connection.server.password_file.exists()
        if known and (settings := stored_settings(self._existing())):
            return settings
        raise InputError(f"The first load needs --profile: one of {', '.join(shipped_names())}, or a TOML file.")
