"""The Python API. docs/python.md shows it in use."""

# The stages are imported where they are used: they take seconds to import, and `status` needs none of them.
from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from graphres.errors import InputError
from graphres.progress import Progress, silent
from graphres.store.connection import Connection
from graphres.store.state import counts, read_state

if TYPE_CHECKING:
    import polars as pl

    from graphres.evaluation import Evaluation
    from graphres.model import Model
    from graphres.pipeline.loading import Loaded
    from graphres.pipeline.resolving import Resolution
    from graphres.statistics import Statistics
    from graphres.store.graph import Graph


@dataclass(frozen=True)
class Status:
    """`resolved` tells whether the entities are those of the reports that the project has now."""

    bolt: str
    browser: str | None
    username: str
    password_file: str | None
    profile: str | None
    reports: int
    mentions: int
    entities: int
    resolved: bool
    format: int


class Project:
    """A folder with its own Neo4j database, or the database at `uri` (or NEO4J_URI)."""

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
        self._pairs: tuple[dict[str, Any], pl.DataFrame] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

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

    def resolve(
        self,
        *,
        method: str | None = None,
        matching: str | None = None,
        model: Model | str | Path | None = None,
        allow_duplicates: bool = False,
    ) -> Resolution:
        """Score and match the stored mentions, and write SAME edges and entities."""
        from graphres.model import Model
        from graphres.pipeline.resolving import resolve

        read = Model.read(model) if isinstance(model, str | Path) else model
        with self._writing() as graph:
            resolution, pairs = resolve(graph, method, matching, read, allow_duplicates, self._progress)
            self._pairs = read_state(graph), pairs
        return resolution

    def train(self, truth: str | Path, *, method: str | None = None, allow_duplicates: bool = False) -> Model:
        """Learn from a table of report, id and entity that covers some of the stored mentions."""
        from graphres.pipeline.resolving import stored_profile
        from graphres.pipeline.training import train
        from graphres.readers.truth import read_truth

        with self._writing() as graph:
            labels = read_truth(Path(truth), stored_profile(graph))
            return train(graph, labels, method, allow_duplicates, self._progress)

    def evaluate(
        self,
        truth: str | Path,
        *,
        folds: int | None = None,
        method: str | None = None,
        matching: str | None = None,
        model: Model | str | Path | None = None,
        trained_on: str | Path | None = None,
        allow_duplicates: bool = False,
    ) -> Evaluation:
        """Measure the stored result against labels. Other settings give a result of their own, which is not stored."""
        from graphres.model import Model
        from graphres.pipeline.evaluating import Settings, evaluate
        from graphres.pipeline.resolving import stored_profile
        from graphres.readers.truth import read_truth

        read = Model.read(model) if isinstance(model, str | Path) else model
        with self._writing() as graph:
            profile = stored_profile(graph)
            labels, seen = (
                read_truth(Path(truth), profile),
                read_truth(Path(trained_on), profile) if trained_on else None,
            )
            settings = Settings(method, matching, read, allow_duplicates)
            return evaluate(graph, labels, seen, folds, settings, self._progress)

    def entities(self) -> pl.DataFrame:
        """A row for each mention: report, id, entity, name and entity_name."""
        from graphres.pipeline.resolving import last_run
        from graphres.store.exports import entity_table

        with self._writing() as graph:
            last_run(graph)
            return entity_table(graph)

    def pairs(self) -> pl.DataFrame:
        """The last run's scored pairs, best first. The graph keeps only matches, so they may be scored again."""
        from graphres.pipeline.resolving import score_again

        with self._writing() as graph:
            if self._pairs and self._pairs[0] == read_state(graph):
                return self._pairs[1]
            return score_again(graph, self._progress)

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

    def status(self) -> Status:
        graph = self._connection.graph(self._progress)
        state, address = read_state(graph), graph.address
        return Status(
            address.bolt,
            address.browser,
            address.username,
            password_file=None if self._connection.remote else str(self._connection.server.password_file),
            profile=state.get("profile_name"),
            **counts(graph),
            resolved=state.get("resolved", False),
            format=state["format"],
        )

    def close(self) -> None:
        """Close the connection. The project's server stays up."""
        self._connection.close()

    def stop(self) -> bool:
        """Stop the project's own server, and tell whether it was running."""
        self.close()
        return self._connection.server.stop()

    def _existing(self) -> Graph:
        """The graph, without making a new project for a mistyped folder."""
        if not self._connection.remote and not self._connection.server.password_file.exists():
            raise InputError(
                f"{self._connection.folder} holds no project.\n"
                "Start one with `graphres load FILE --profile PROFILE`, or name another folder with --project."
            )
        return self._connection.graph(self._progress)

    @contextmanager
    def _writing(self) -> Iterator[Graph]:
        self._existing()
        with self._connection.alone(self._progress) as graph:
            yield graph

    def _settings(self) -> dict[str, Any]:
        from graphres.pipeline.loading import stored_settings
        from graphres.profiles.files import shipped_names

        known = self._connection.remote or self._connection.server.password_file.exists()
        if known and (settings := stored_settings(self._existing())):
            return settings
        raise InputError(f"The first load needs --profile: one of {', '.join(shipped_names())}, or a TOML file.")
