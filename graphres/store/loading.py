"""Write reports and normalize their relations. A transaction holds whole reports, so none is ever half stored."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import groupby
from operator import itemgetter

import polars as pl

from graphres.profiles import kinship
from graphres.profiles.schema import Profile
from graphres.progress import Progress
from graphres.readers.reports import Reports
from graphres.store.changes import note_change
from graphres.store.graph import Graph, Transaction, batches_of
from graphres.store.state import read_state

_ROWS_IN_BATCH = 15_000
_ROWS_IN_QUERY = 50_000
_MANY_OWNERS = 3
_NEW_ID = "#new id"
_SIDES = {"F": "maternal", "M": "paternal"}
_IDS = {"report": pl.String, "id": pl.String, "graphres_id": pl.Int64}


@dataclass(frozen=True)
class Written:
    """How many reports were new, replaced an earlier version, or were stored already."""

    added: int
    replaced: int
    unchanged: int


def store_profile(graph: Graph, text: str, name: str) -> None:
    def write(tx: Transaction) -> None:
        tx.run("project/update", settings={"profile": text, "profile_name": name})
        note_change(tx, "reports", None)

    graph.write_all(write)


def write_reports(graph: Graph, reports: Reports, profile: Profile, progress: Progress) -> Written:
    names = reports.digests["report"].to_list()
    asked = names if "next_mention" in read_state(graph) else []
    rows = [row for batch in batches_of(asked, _ROWS_IN_QUERY) for row in graph.read("load/digests", reports=batch)]
    stored = pl.DataFrame([tuple(row) for row in rows], schema={"report": pl.String, "old": pl.String}, orient="row")
    changed = reports.digests.join(stored, on="report", how="left", maintain_order="left")
    changed = changed.filter(pl.col("digest").ne_missing(pl.col("old")))
    mentions = reports.mentions.join(changed, on="report", how="semi", maintain_order="left")
    added = changed["old"].null_count()
    if mentions.height:
        first = graph.write("load/reserve_ids", count=mentions.height)[0]["first"]
        mentions = mentions.with_columns((pl.int_range(pl.len()) + first).alias(_NEW_ID))
        works = []
        for batch in _batches(mentions, reports.relations):
            digests = changed.join(batch, on="report", how="semi", maintain_order="left")
            relations = reports.relations.join(digests, on="report", how="semi", maintain_order="left")
            works.append(partial(_write, digests, batch, relations, profile))
        with progress("Loading and normalizing", mentions.height) as advance:
            # New reports share no node. Replaced ones may share entities, and would wait for each other's locks.
            for count in graph.write_each(works) if added == changed.height else map(graph.write_all, works):
                advance(count)
    return Written(added, changed.height - added, len(names) - changed.height)


def _batches(mentions: pl.DataFrame, relations: pl.DataFrame) -> Iterator[pl.DataFrame]:
    sizes = mentions.group_by("report", maintain_order=True).len("mentions")
    sizes = sizes.join(relations.group_by("report").len("relations"), on="report", how="left", maintain_order="left")
    rows = pl.col("mentions") + pl.col("relations").fill_null(0)
    sizes = sizes.select("mentions", batch=(rows.cum_sum() - rows) // _ROWS_IN_BATCH)
    start = 0
    for length in sizes.group_by("batch", maintain_order=True).sum()["mentions"]:
        yield mentions.slice(start, length)
        start += length


def _write(
    digests: pl.DataFrame, mentions: pl.DataFrame, relations: pl.DataFrame, profile: Profile, tx: Transaction
) -> int:
    ids = _write_mentions(tx, digests, mentions)
    places = ids.select("report", "id", place=pl.col("graphres_id").rank("ordinal").over("report") - 1)
    ends = relations.join(places, on=["report", "id"], maintain_order="left").join(
        places.rename({"id": "other", "place": "other_place"}), on=["report", "other"], maintain_order="left"
    )
    ends = ends.select("report", "place", "other_place", "kind", "sex", "side", pl.when("listed").then("relation"))
    for part in ends.iter_slices(_ROWS_IN_QUERY):
        reports = [[name, [row[1:] for row in rows]] for name, rows in groupby(part.iter_rows(), itemgetter(0))]
        tx.run("normalize/state", reports=reports, kinds=kinship.KINDS, sides=_SIDES)
    if related := relations["report"].unique(maintain_order=True).to_list():
        tx.run("normalize/invert", reports=related, kinds=kinship.KINDS)
        rules = kinship.rules(profile.normalization.impute)
        done = _imputed_elsewhere(relations)
        for round_ in range(profile.normalization.rounds):
            if due := [name for name in related if round_ or name not in done]:
                tx.run("normalize/impute", reports=due, kinds=kinship.KINDS, sides=_SIDES, rules=rules)
                tx.run("normalize/invert", reports=due, kinds=kinship.KINDS)
        tx.run("normalize/name_relatives", reports=related)
    if profile.normalization.companions:
        tx.run("normalize/name_companions", reports=digests["report"].to_list())
    return mentions.height


def _imputed_elsewhere(relations: pl.DataFrame) -> set[str]:
    """The reports whose tables have had their first round, so that another would build guesses on guesses.

    An interview gives second-degree relatives for one person, and a tree for none. These give them for many.
    """
    distant = relations.filter(pl.col("kind").is_in(["grandparent", "aunt or uncle"]))
    owners = distant.group_by("report").agg(pl.col("id").n_unique())
    return set(owners.filter(pl.col("id") >= _MANY_OWNERS)["report"])


def _write_mentions(tx: Transaction, digests: pl.DataFrame, mentions: pl.DataFrame) -> pl.DataFrame:
    """Store the mentions, and return their ids. One that is stored already keeps its node and its id."""
    replaced = digests.drop_nulls("old")["report"].to_list()
    stored = tx.run("load/clear_relations", reports=replaced) if replaced else []
    old = pl.DataFrame([tuple(row) for row in stored], _IDS, orient="row")
    mentions = mentions.join(old, on=["report", "id"], how="left", maintain_order="left")
    new = mentions.filter(pl.col("graphres_id").is_null()).with_columns(graphres_id=_NEW_ID).drop(_NEW_ID)
    mentions = mentions.drop(_NEW_ID)
    if replaced:
        gone = old.join(mentions, on=["report", "id"], how="anti")
        tx.run("load/remove_mentions", ids=gone["graphres_id"].to_list())
        tx.run("load/update_mentions", mentions=properties(mentions.drop_nulls("graphres_id")))
    # A catalogue can be one report of 500,000 mentions, so a transaction may take several queries.
    for start in range(0, max(new.height, 1), _ROWS_IN_QUERY):
        part = new.slice(start, _ROWS_IN_QUERY)
        listed: dict[str, list[dict[str, object]]] = {name: [] for name in digests["report"]}
        for name, mention in zip(part["report"], properties(part), strict=True):
            listed[name].append(mention)
        tx.run("load/add_mentions", reports=[[name, digest, listed[name]] for name, digest, _ in digests.iter_rows()])
    note_change(tx, "reports", [*old["graphres_id"], *new["graphres_id"]])
    return pl.concat([mentions.drop_nulls("graphres_id"), new]).select(*_IDS)


def properties(table: pl.DataFrame) -> list[dict[str, object]]:
    """Each row as a map without its nulls."""
    names = table.columns
    return [{k: v for k, v in zip(names, row, strict=True) if v is not None} for row in table.iter_rows()]
