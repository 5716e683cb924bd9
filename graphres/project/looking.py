"""Taking the result out of a project."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from graphres.project.opened import Opened

if TYPE_CHECKING:
    import polars as pl

    from graphres.statistics import Statistics


class Looking(Opened):
    def entities(self) -> pl.DataFrame:
        """A row for each mention: report, id, entity, name and entity_name."""
        from graphres.pipeline.state import last_run
        from graphres.store.exports import entity_table

        with self._writing() as graph:
            last_run(graph)
            return entity_table(graph)

    def relations(self, *, all_types: bool = False) -> pl.DataFrame:
        """The normalized relations, in the fifteen types or in all (with cousins, in-laws and step relatives)."""
        from graphres.profiles.kinship import FIFTEEN
        from graphres.store.exports import relation_table

        table = relation_table(self._existing())
        return table if all_types else table.filter(table["relation"].is_in(FIFTEEN))

    def write_gedcom(self, path: str | Path) -> None:
        """Write the merged tree, in which each person cites their mentions."""
        from graphres.pipeline.exporting import export_gedcom

        with self._writing() as graph:
            export_gedcom(graph, Path(path))

    def stats(self) -> Statistics:
        """Connectivity, block sizes, patterns of matches and population figures of the last run."""
        from graphres.pipeline.statistics import statistics

        with self._writing() as graph:
            return statistics(graph, self._progress)

    def query(self, cypher: str, /, **parameters: Any) -> pl.DataFrame:
        """Run a query that only reads. Nodes, relationships, lists and maps come as JSON."""
        from graphres.store.answers import answer_table

        return answer_table(*self._connection.graph(self._progress).ask(cypher, parameters))
