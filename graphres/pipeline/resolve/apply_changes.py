"""Bring the last run's mentions and relations up to date, reading only those that have changed."""

from collections.abc import Collection
from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from graphres.pipeline.resolve.affected import row_mask, whole_groups
from graphres.problem import NO_PAIRS, Flags, Ints, Problem, Stored
from graphres.store.driver.graph import Graph
from graphres.store.mentions.read import fetch_some, relations_as_table, relations_from_table
from graphres.store.score.problem import parse_facts

_SAMPLED_MENTIONS = 1_000


@dataclass(frozen=True)
class Patch:
    #: The mentions as they are now, with no candidates or decisions.
    problem: Problem
    #: For each mention of the last run, its row now, or -1 if it is gone.
    moved: Ints
    #: The mentions of the reports that are new or not as they were.
    edited: Flags

    @property
    def alters(self) -> bool:
        return bool(self.edited.any() or (self.moved < 0).any())


def apply_changes(graph: Graph, last: Problem, ids: Collection[int]) -> Patch:
    """A change of a report names all of its mentions."""
    mentions, relations = fetch_some(graph, sorted(ids))
    before = last.rows_of(sorted(ids))
    stale = row_mask(last, before[before >= 0])
    written = last.mentions.select(pl.exclude("^=.*$"))
    old = _by_ids(last, stale)
    names = pl.concat([_differing(written.filter(stale), mentions)["report"], _owners(old, relations, mentions)])
    if not len(names):
        return Patch(replace(last, pairs=NO_PAIRS), np.arange(written.height, dtype=np.int32), stale & False)
    # A column is read as a whole, so the older dates tell whether 01/02 is in January.
    witnesses = written.gather_every(written.height // _SAMPLED_MENTIONS + 1)
    fresh = parse_facts(pl.concat([mentions, witnesses], how="diagonal"), last.profile).head(mentions.height)
    table = pl.concat([last.mentions.filter(~stale), fresh], how="diagonal_relaxed").sort("report", "id")
    table = table.drop(name for name in written.columns if name != "scope" and not table[name].count())
    stored = Stored(table)
    edges = pl.concat([_by_ids(last, ~stale), relations])
    edges = edges.with_columns(pl.Series(end, stored.rows(edges[end].to_numpy())) for end in ("mention", "other"))
    problem = Problem(
        last.profile,
        table,
        relations_from_table(edges),
        NO_PAIRS,
        {},
        last.allow_duplicates,
        _variants_in_use(last, table),
    )
    edited = whole_groups(problem.report, table["report"].is_in(names.implode()).to_numpy())
    return Patch(problem, stored.rows(last.mentions["graphres_id"].to_numpy()), edited)


def _by_ids(problem: Problem, owners: Flags) -> pl.DataFrame:
    table, ids = (
        relations_as_table(problem.relations).filter(owners[problem.relations.mention]),
        problem.mentions["graphres_id"],
    )
    return table.with_columns(ids.gather(table[end]).cast(pl.Int32).alias(end) for end in ("mention", "other"))


def _differing(old: pl.DataFrame, new: pl.DataFrame) -> pl.DataFrame:
    """The rows that only one of the two has."""
    return pl.concat([old.unique(), new.unique()], how="diagonal").unique(keep="none")


def _owners(old: pl.DataFrame, new: pl.DataFrame, mentions: pl.DataFrame) -> pl.Series:
    """The reports whose relations differ."""
    owners = _differing(old, new)["mention"].cast(pl.Int64)
    return mentions.filter(pl.col("graphres_id").is_in(owners.implode()))["report"]


def _variants_in_use(last: Problem, mentions: pl.DataFrame) -> tuple[tuple[str, str], ...]:
    """Nothing stays that was learned from a name which is gone."""
    if not last.variants:
        return ()
    names = pl.concat([mentions[name].unique() for name in ("=given", "=last")])
    words = set(names.str.split(" ").explode().unique())
    return tuple(pair for pair in last.variants if words.issuperset(pair))
