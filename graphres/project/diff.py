"""What the last run changed."""

from __future__ import annotations

from typing import TYPE_CHECKING

from graphres.project.base import ProjectBase

if TYPE_CHECKING:
    import polars as pl


class DiffMethods(ProjectBase):
    def diff(self) -> pl.DataFrame:
        """What the last run that changed any entity did: change, entity, previous, report, id, name and entity_name."""
        from graphres.pipeline.entities.diff import last_diff, with_names

        with self._locked() as graph:
            return with_names(graph, last_diff(graph))
