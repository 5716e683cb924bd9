"""What people tell a project: labels and decisions."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from graphres.project.opened import Opened

if TYPE_CHECKING:
    from graphres.model import Model


class Teaching(Opened):
    def train(self, truth: str | Path, *, method: str | None = None, allow_duplicates: bool = False) -> Model:
        """Learn from a table of report, id and entity that covers some of the stored mentions."""
        from graphres.pipeline.state import stored_profile
        from graphres.pipeline.training import train
        from graphres.readers.truth import read_truth

        with self._writing() as graph:
            labels = read_truth(Path(truth), stored_profile(graph))
            return train(graph, labels, method, allow_duplicates, self._progress)
