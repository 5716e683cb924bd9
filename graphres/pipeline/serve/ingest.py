"""From what clients wrote to stored reports, by way of the checks and the normalization that files get."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import polars as pl

from graphres.errors import GraphresError, InputError
from graphres.pipeline.serve.to_tables import NODE, is_relation, mention_table, relation_table
from graphres.profiles.schema import Profile
from graphres.readers.checks import blank_keys
from graphres.readers.reports import assemble
from graphres.readers.source import WHERE, Source
from graphres.store.driver.errors import is_passing
from graphres.store.driver.graph import Graph
from graphres.store.mentions.read import listed_relations, mentions_of_reports
from graphres.store.serve.ingest import write_adopted, write_error
from graphres.store.serve.pending import Arrival

_MENTIONS_IN_BATCH = 3_000


@dataclass(frozen=True)
class Outcome:
    arrival: Arrival
    #: Why it was not adopted.
    error: str | None = None


def adopt(graph: Graph, arrivals: Sequence[Arrival], profile: Profile) -> Iterator[Outcome]:
    """An arrival that a client is still writing to has no outcome."""
    start = size = 0
    for end, arrival in enumerate(arrivals, start=1):
        size += len(arrival.nodes)
        if size >= _MENTIONS_IN_BATCH or end == len(arrivals):
            yield from _adopt_good(graph, arrivals[start:end], profile)
            start, size = end, 0


def _adopt_good(graph: Graph, arrivals: Sequence[Arrival], profile: Profile) -> Iterator[Outcome]:
    """A batch with a fault is halved until the bad reports stand alone."""
    try:
        written = _adopt_all(graph, arrivals, profile)
    except Exception as error:
        if is_passing(error):
            raise
        if half := len(arrivals) // 2:
            yield from _adopt_good(graph, arrivals[:half], profile)
            yield from _adopt_good(graph, arrivals[half:], profile)
            return
        text = str(error) if isinstance(error, GraphresError) else f"graphres failed: {type(error).__name__}: {error}"
        write_error(graph, arrivals[0], text)
        yield Outcome(arrivals[0], text)
    else:
        yield from map(Outcome, arrivals if written else ())


def _adopt_all(graph: Graph, arrivals: Sequence[Arrival], profile: Profile) -> bool:
    known = [arrival.name for arrival in arrivals if arrival.stored is not None]
    stored = mentions_of_reports(graph, known).drop_nulls("graphres_id").select(pl.exclude("^graphres_.*$"))
    new = mention_table(arrivals, stored, profile)
    if faults := blank_keys(new, ["id"]):
        raise InputError.listing(faults, "Nothing was loaded. Give each mention an id that is unique in its report.")
    ids = dict(new.select(NODE, "id").iter_rows())
    where = pl.lit("stored earlier").alias(WHERE)
    before = Source(stored.with_columns(where), listed_relations(graph, known).with_columns(where))
    reports = assemble(Source.joined([before, Source(new.drop(NODE), relation_table(arrivals, ids, profile))]), profile)
    types = {edge.type for arrival in arrivals for edge in arrival.edges.values()}
    return write_adopted(graph, arrivals, ids, [name for name in types if is_relation(name, profile)], reports, profile)
