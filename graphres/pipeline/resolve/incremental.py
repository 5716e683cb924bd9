"""An incremental run: block, score and match again only what the changes can affect."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import polars as pl

from graphres.blocking import LOCAL, blocks_around, in_small_scope
from graphres.cache.checkpoint import Shelf
from graphres.matching import MATCHINGS, entities_of
from graphres.methods import collective
from graphres.methods.collective.rounds import Rounds, run_rounds
from graphres.pipeline.resolve.affected import can_work_on_part, flags, surroundings, whole_groups
from graphres.pipeline.resolve.apply_changes import Patch, patched
from graphres.pipeline.resolve.full import overruled
from graphres.pipeline.resolve.rematch import rematched
from graphres.pipeline.resolve.result import Run
from graphres.pipeline.score.candidates import among_blocks, first_forest, table_of, through_entities, times_again
from graphres.pipeline.score.compare import ENDS, compared, pairs_of
from graphres.pipeline.score.context import Work
from graphres.problem import Flags, Floats, Ints, Links, Problem, Scores
from graphres.progress import silent
from graphres.store.score.blocks import as_stored, replace_blocks
from graphres.store.score.candidates import joined
from graphres.store.score.problem import shelve_problem, with_decisions

#: With fewer candidates than this, a full run is about as quick.
FEWEST_CANDIDATES = 100_000
#: When this share of the mentions has changed since the last full run, it is time for another.
MOST_DRIFT = 0.1

_SCORE = "#score"


def update(work: Work, last: Run, shelf: Shelf, ids: frozenset[int]) -> tuple[Run, Ints] | None:
    """The new run and the rows whose entities may have changed, or None if it takes a full run.

    `shelf` is the last run's, and `ids` are the mentions that have changed or been decided on since.
    """
    local = LOCAL.issuperset(last.problem.profile.blocking.blockers) and can_work_on_part(last)
    drift = last.drift + len(ids)
    if not local or len(last.problem.pairs) < FEWEST_CANDIDATES or drift > MOST_DRIFT * last.problem.mentions.height:
        return None
    patch = patched(work.graph, last.problem, ids)
    problem, kept = with_decisions(work.graph, patch.problem), patch.moved >= 0
    supplied = last.candidates.width > len(ENDS) + 1
    outgrown = (in_small_scope(last.problem)[kept] != in_small_scope(problem)[patch.moved[kept]]).any()
    if outgrown or (supplied and patch.edited.any()):
        return None
    with ThreadPoolExecutor(1) as pool:
        shelved = pool.submit(shelve_problem, work.shelf, problem)
        run, rows = _revisited(work, last, patch, problem, shelf["keys"], ids)
        shelved.result()
    return replace(run, drift=drift), rows


def _revisited(
    work: Work, last: Run, patch: Patch, problem: Problem, keys: pl.DataFrame, ids: frozenset[int]
) -> tuple[Run, Ints]:
    links, entity = _carried_links(last, patch)
    touched = _touched(last, patch, ids)
    table = _carried_candidates(last, patch)
    table = _with(table, _new_candidates(work, problem, last, patch, keys, links, touched))

    # A new pair has no score yet. The first round tells whether it leads anywhere.
    new, scores = table[_SCORE].is_null().to_numpy(), table[_SCORE].fill_null(0).to_numpy(writable=True)
    candidates = table.drop(_SCORE)
    model = collective.chosen_model(problem, last.model)
    rounds, problem = Rounds.of(model), problem.with_pairs(pairs_of(candidates))
    scores[new] = _scored(problem, candidates.filter(new), Rounds(forests=rounds.forests[:1]), last)
    core, needed = surroundings(problem, scores, entity, touched)
    left, right = problem.pairs.left, problem.pairs.right
    needed |= new
    seeds = flags(problem, touched)
    changed = (core[left] & core[right]) | seeds[left] | seeds[right] | new
    scores[changed] = _scored(problem, candidates.filter(needed), rounds, last)[changed[needed]]
    final = overruled(problem, Scores(scores, model.threshold))
    core[left[new & (scores >= model.threshold)]] = True
    links, rows = rematched(problem, final, MATCHINGS[last.matching], links, core, seeds)
    return replace(last, problem=problem, scores=final, links=links, candidates=candidates), rows


def _scored(problem: Problem, candidates: pl.DataFrame, rounds: Rounds, last: Run) -> Floats:
    if not candidates.height:
        return np.zeros(0, np.float32)
    return run_rounds(compared(problem, candidates, ()), rounds, last.adaptation).scores


def _touched(last: Run, patch: Patch, ids: frozenset[int]) -> Ints:
    """The rows that have changed or been decided on, and what is left of the entities that they were in."""
    before, now = last.problem.rows_of(sorted(ids)), patch.problem.rows_of(sorted(ids))
    named = flags(last.problem, before[before >= 0])
    left, right = last.problem.pairs.left, last.problem.pairs.right
    # Whoever lost to a mention that is gone may win now.
    rivals = (named[left] | named[right]) & (last.scores.values >= last.scores.threshold)
    named[left[rivals]] = named[right[rivals]] = True
    rows = np.r_[patch.moved[whole_groups(last.entity, named)], now, np.flatnonzero(patch.edited)]
    return np.unique(rows[rows >= 0]).astype(np.int32)


def _carried_links(last: Run, patch: Patch) -> tuple[Links, Ints]:
    left, right = patch.moved[last.links.left], patch.moved[last.links.right]
    kept = (left >= 0) & (right >= 0)
    links = Links(left[kept], right[kept], last.links.score[kept])
    return links, entities_of(patch.problem.mentions.height, links.left, links.right)


def _carried_candidates(last: Run, patch: Patch) -> pl.DataFrame:
    """The candidates between unchanged mentions, with their scores. Rows keep their order when they move."""
    table = last.candidates.with_columns(pl.Series(_SCORE, last.scores.values))
    if not patch.alters:
        return table
    row = np.where(np.r_[patch.edited, True][patch.moved], -1, patch.moved).astype(np.int32)
    table = table.with_columns(pl.Series(end, row[table[end].to_numpy()]) for end in ENDS)
    return table.filter(pl.all_horizontal(pl.col(ENDS) >= 0))


def _new_candidates(
    work: Work, problem: Problem, last: Run, patch: Patch, keys: pl.DataFrame, links: Links, touched: Ints
) -> pl.DataFrame:
    quiet, nothing = Work.in_memory(work.graph, silent), last.candidates.select(ENDS).clear()
    edited, found = np.flatnonzero(patch.edited).astype(np.int32), joined([])
    ids = problem.mentions["graphres_id"].gather(edited)
    gone = pl.concat([ids, last.problem.mentions["graphres_id"].filter(patch.moved < 0)])
    keys = keys.filter(~pl.col("graphres_id").is_in(gone.cast(pl.Int32).implode()))
    if len(edited):
        blocking = blocks_around(problem, edited, keys)
        blocks, keys = as_stored(problem, blocking.blocks), pl.concat([keys, blocking.index])
        replace_blocks(work.graph, ids.to_list(), blocks)
        found = among_blocks(quiet, problem, blocks)
        for number in range(times_again(problem)):
            entity = _first_entities(problem, _touching(table_of(problem, found, nothing), patch.edited), links, last)
            found = joined([found, through_entities(quiet, f"again {number}", problem, entity, edited)])
    work.shelf["keys"] = keys
    of_edited = _touching(table_of(problem, found, nothing), patch.edited)
    decided = joined([])
    if (same := problem.decisions.same).any():
        entity = entities_of(len(patch.edited), problem.decisions.left[same], problem.decisions.right[same])
        decided = through_entities(quiet, "decided", problem, entity, touched)
    return (
        pl.concat([of_edited, table_of(problem, decided, nothing)])
        .sort("shared_relatives", nulls_last=True)
        .unique(ENDS, keep="first")
    )


def _first_entities(problem: Problem, candidates: pl.DataFrame, links: Links, last: Run) -> Ints:
    """The last run's entities, with each new mention's plain matches."""
    pairs, scores = pairs_of(candidates), _scored(problem, candidates, Rounds(forests=[first_forest(problem)]), last)
    more = MATCHINGS["cluster"](problem.with_pairs(pairs), Scores(scores))
    return entities_of(problem.mentions.height, np.r_[links.left, more.left], np.r_[links.right, more.right])


def _touching(candidates: pl.DataFrame, chosen: Flags) -> pl.DataFrame:
    pairs = pairs_of(candidates)
    return candidates.filter(chosen[pairs.left] | chosen[pairs.right])


def _with(table: pl.DataFrame, more: pl.DataFrame) -> pl.DataFrame:
    """The sorted table with those of `more` that it lacks. Sorting it all again would take most of a short run."""
    key = (pl.col("#left").cast(pl.Int64) * (1 << 32) + pl.col("#right")).alias("#key")
    table, more = table.with_columns(key), more.with_columns(key).sort("#key")
    place = table["#key"].search_sorted(more["#key"])
    more = more.filter(more["#key"].ne_missing(table["#key"].extend_constant(None, 1).gather(place)))
    return table.merge_sorted(pl.concat([table.clear(), more], how="diagonal"), "#key").drop("#key")
