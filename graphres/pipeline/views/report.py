"""From the last run to the contents of its report."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from graphres.cache import keys
from graphres.cache.cache import Cache
from graphres.pipeline.resolve.cache_keys import last_checkpoint
from graphres.pipeline.resolve.last_run import last_run
from graphres.pipeline.resolve.result import Run
from graphres.pipeline.state import resolved_state
from graphres.problem import Flags, Ints, Stored
from graphres.progress import Progress
from graphres.report import tables
from graphres.report.contents import Contents, Count, Distribution, Summary
from graphres.report.selection import SURE, Fitted, Kin, doubtful_links, fit, in_turns, near_misses
from graphres.store.driver.graph import Graph
from graphres.store.views import report as stored
from graphres.store.views.find_entity import find_entities

#: About how many bytes of data a file holds.
BUDGET = 3_500_000
_MOST_LISTED = 200
_MOST_LARGEST = 50
_FAMILY, _CHOSEN_FAMILY = 30, 300


def report_contents(
    graph: Graph, cache: Cache, around: str | Iterable[str] | None, options: Sequence[str], progress: Progress
) -> Contents:
    """`options` are what a command needs to reach this project."""
    state = resolved_state(graph)
    wanted = [one.mention for one in find_entities(graph, around or [])]
    run = last_run(graph, cache, progress)
    with progress("Gathering the report"):
        problem, ids, checkpoint = run.problem, Stored(run.problem.mentions), last_checkpoint(cache, state)
        if not (checkpoint and checkpoint.value(keys.RUN)["published"]):
            # The scores were made again, and may lead to other links than those that the project holds.
            run = replace(run, links=stored.links(graph, ids))
        entity, chosen = run.entity, ids.rows(wanted).tolist()
        kin, members = Kin(problem, entity), np.bincount(entity, minlength=len(entity))
        found = [
            doubtful_links(problem, run.links),
            near_misses(problem, run.scores, entity),
            _conflicts(graph, ids, entity, members),
        ]
        families = [kin.around(int(entity[row]), _CHOSEN_FAMILY) for row in chosen]
        if chosen:
            near = np.isin(entity, [one for family in families for one in family])
            found = [table.filter(near[table["left"]] | near[table["right"]]) for table in found]
        lists = [table.head(_MOST_LISTED) for table in found]
        fitted = _fitted(run, kin, members, lists, families)
        inside = fitted.mentions
        lists = [table.filter(inside[table["left"]] & inside[table["right"]]) for table in lists]
        data = _data(graph, run, fitted, kin.leaving(inside), lists)
        data.update(options=options, centred=bool(chosen))

    counts = [Count(table.height, shown.height) for table, shown in zip(found, lists, strict=True)]
    summary = Summary(
        problem.profile.name,
        run.method,
        run.matching,
        run.scores.threshold,
        reports=int(problem.report[-1]) + 1,
        candidates=len(problem.pairs),
        decisions=len(problem.decisions),
        mentions=Count(len(entity), int(inside.sum())),
        entities=Count(int(np.count_nonzero(members)), len(data["entities"]["id"])),
        merged=int((members > 1).sum()),
        doubtful=counts[0],
        near_misses=counts[1],
        conflicts=counts[2],
        centred=bool(chosen),
    )
    together = entity[problem.pairs.left] == entity[problem.pairs.right]
    return Contents(summary, Distribution.of(run.scores, together), data)


def _conflicts(graph: Graph, ids: Stored, entity: Ints, members: NDArray[np.intp]) -> pl.DataFrame:
    """Each entity as a pair with itself. Where few mentions disagree on much, a wrong link is easiest to see."""
    table = stored.conflicts(graph)
    first = entity[ids.rows(table["mention"].to_numpy())]
    table = table.select(facts=pl.col("conflicts").str.count_matches(","), left=first, size=members[first])
    return table.sort("facts", "size", "left", descending=[True, False, False]).select("left", right="left")


def _fitted(
    run: Run, kin: Kin, members: NDArray[np.intp], lists: list[pl.DataFrame], chosen: list[list[int]]
) -> Fitted:
    entity, size = run.entity, tables.sizes(run.problem)
    listed = in_turns(*(table.select("left", "right").to_numpy().ravel().tolist() for table in lists))
    if chosen:
        # The closest relatives of each come before the distant ones of any.
        parts = (family[:most] for most in (_FAMILY, _CHOSEN_FAMILY // 3, _CHOSEN_FAMILY) for family in chosen)
        return fit(entity, size, BUDGET, [family[0] for family in chosen] + listed, parts)
    if size.sum() <= BUDGET:
        return Fitted(np.ones(len(entity), np.bool_), None)
    largest = np.argsort(-members, kind="stable")[: min(_MOST_LARGEST, np.count_nonzero(members))]
    centres = in_turns(largest.tolist(), *(entity[table["left"]].tolist() for table in lists))
    return fit(entity, size, BUDGET, listed, (kin.around(centre, _FAMILY) for centre in centres))


def _data(graph: Graph, run: Run, fitted: Fitted, cut: Ints, lists: list[pl.DataFrame]) -> dict[str, Any]:
    problem, inside, ids = run.problem, fitted.mentions, Stored(run.problem.mentions)
    rows = np.flatnonzero(inside).astype(np.int32)
    firsts, entity = np.unique(run.entity[rows], return_inverse=True)
    place = np.cumsum(inside) - 1

    entities = pl.DataFrame({"mention": ids.ids[firsts], "size": np.bincount(run.entity)[firsts]})
    entities = entities.with_columns(cut=np.isin(firsts, cut).astype(np.int8)).join(
        stored.entities_of_mentions(graph, entities["mention"].to_list()), "mention", "left", maintain_order="left"
    )
    entities = entities.with_columns(dead=(pl.col("living") == "no").cast(pl.Int8)).drop("mention", "living")

    related = len(problem.relations.mention) > 0
    ties = stored.pedigree_relations(graph, ids.ids[rows].tolist() if related else [], tables.PARENTS + tables.LEVEL)
    one, other = (ids.rows(ties[end].to_numpy()) for end in ("mention", "other"))
    ties = ties.with_columns(mention=place[one], other=place[other]).filter(inside[other])

    doubtful, misses, conflicts = lists
    links = pl.DataFrame({"left": run.links.left, "right": run.links.right, "score": run.links.score})
    compared = np.unique(np.concatenate([table[end] for table in (doubtful, misses) for end in ("left", "right")]))
    centres = None if fitted.centres is None else np.searchsorted(firsts, list(dict.fromkeys(fitted.centres))).tolist()
    return {
        "pedigree": related and problem.profile.subject == "people",
        "sure": SURE,
        "threshold": run.scores.threshold,
        **tables.mention_tables(problem, rows, entity.astype(np.int32)),
        **tables.tie_tables(ties),
        "entities": entities.to_dict(as_series=False),
        "centres": centres,
        "links": _pairs(links, inside),
        "doubtful": _pairs(doubtful, inside),
        "misses": _pairs(misses, inside),
        "conflicts": np.searchsorted(firsts, conflicts["left"].to_numpy()).tolist(),
        "relatives": dict(zip(place[compared].tolist(), tables.relatives_of(problem, compared), strict=True)),
    }


def _pairs(table: pl.DataFrame, inside: Flags) -> dict[str, list[Any]]:
    """Scores are rounded down, so that a doubtful one never reads as sure."""
    table, place = table.filter(inside[table["left"]] & inside[table["right"]]), np.cumsum(inside) - 1
    score = np.floor(table["score"].to_numpy().astype(np.float64) * 1000 + 1e-4) / 1000
    return {"one": place[table["left"]].tolist(), "other": place[table["right"]].tolist(), "score": score.tolist()}
