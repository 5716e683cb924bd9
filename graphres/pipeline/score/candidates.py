"""From mentions to candidates: those that share a block, then the relatives of the entities that these give."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import polars as pl

from graphres.blocking import in_small_scope, make_blocks
from graphres.cache.checkpoint import Shelf
from graphres.evidence.people.variants import learn_variants
from graphres.matching import MATCHINGS, entities_of
from graphres.methods import collective
from graphres.methods.collective.forest import Forest
from graphres.methods.collective.rounds import Rounds
from graphres.pipeline.memory import give_back
from graphres.pipeline.score.compare import ENDS, pairs_of, scored_in_rounds
from graphres.pipeline.score.context import Work
from graphres.problem import Ints, Problem, Scores, Stored
from graphres.store.driver.graph import Graph
from graphres.store.load.evidence import fetch_evidence
from graphres.store.score.blocks import as_stored, parts_of, write_blocks
from graphres.store.score.candidates import Packed, joined, pairs_in_blocks, pairs_through_entities, unpacked

_PAIRS_IN_QUERY = 200_000
_MEMBERS_IN_QUERY = 15_000


def find_candidates(work: Work, problem: Problem) -> tuple[Problem, pl.DataFrame]:
    """Also gives the problem the spelling variants that it finds. The first entities are the default model's."""
    supplied = fetch_evidence(work.graph, Stored(problem.mentions))
    found = _in_blocks(work, problem)
    for number in range(times_again(problem)):
        name = f"again {number}"
        if name not in work.shelf:
            entity, variants = _first_entities(work, f"look {number}", problem, table_of(problem, found, supplied))
            work.shelf.note(f"variants {number}", variants)
            work.shelf[name] = pl.DataFrame({"entity": entity})
            work.shelf.discard(f"look {number}")
        problem = replace(problem, variants=tuple(map(tuple, work.shelf.noted(f"variants {number}"))))
        give_back(problem)
        found = joined([found, through_entities(work, name, problem, work.shelf[name]["entity"].to_numpy())])
    if (same := problem.decisions.same).any():
        entity = entities_of(problem.mentions.height, problem.decisions.left[same], problem.decisions.right[same])
        found = joined([found, through_entities(work, "decided", problem, entity)])
    return problem, table_of(problem, found, supplied)


def times_again(problem: Problem) -> int:
    return 0 if in_small_scope(problem).all() else problem.profile.blocking.again


def first_forest(problem: Problem) -> Forest:
    """The default model's first round, which is quick and finds the plain matches."""
    return Rounds.of(collective.chosen_model(problem, None)).forests[0]


def shelve_blocks(shelf: Shelf, problem: Problem) -> pl.DataFrame:
    blocking = make_blocks(problem)
    shelf["keys"] = blocking.index
    shelf["blocks"] = blocks = as_stored(problem, blocking.blocks)
    return blocks


def through_entities(work: Work, name: str, problem: Problem, entity: Ints, rows: Ints | None = None) -> Packed:
    """The like relatives of the members of each entity, or of the entities of `rows`."""
    members = pl.DataFrame({"entity": entity, "id": problem.mentions["graphres_id"]})
    wanted = np.bincount(entity)[entity] > 1
    members = members.filter(wanted if rows is None else wanted & np.isin(entity, entity[rows]))
    members = members.group_by("entity", maintain_order=True).agg("id")
    items = [part["id"].to_list for part in parts_of(members, pl.col("id").list.len(), _MEMBERS_IN_QUERY)]
    return _gathered(work, work.partitions("Blocking again", name, _relatives_of, problem, items))


def among_blocks(work: Work, problem: Problem, blocks: pl.DataFrame) -> Packed:
    sizes = blocks.select("id", size=pl.col("members").list.len().cast(pl.Int64))
    items = [part["id"].to_list for part in parts_of(sizes, pl.col("size") ** 2 // 2, _PAIRS_IN_QUERY)]
    return _gathered(work, work.partitions("Making candidates", "pairs", _members_of, problem, items))


def table_of(problem: Problem, found: Packed, supplied: pl.DataFrame) -> pl.DataFrame:
    """The candidates that were found or supplied, and the pairs that were decided to be the same."""
    same = problem.decisions.same
    decided = pl.DataFrame([problem.decisions.left[same], problem.decisions.right[same]], ENDS, orient="col")
    more = supplied.join(decided, on=ENDS, how="full", coalesce=True)
    pairs = pairs_of(more)
    more = more.filter(problem.may_match(pairs.left, pairs.right))
    return unpacked(found).join(more, on=ENDS, how="full", coalesce=True).sort(ENDS) if more.height else unpacked(found)


def _in_blocks(work: Work, problem: Problem) -> Packed:
    with work.progress("Blocking"):
        blocks = work.shelf["blocks"] if "blocks" in work.shelf else shelve_blocks(work.shelf, problem)
    if "blocks stored" not in work.shelf:
        write_blocks(work.graph, blocks, work.progress)
        work.shelf.note("blocks stored", True)
    return among_blocks(work, problem, blocks)


def _first_entities(work: Work, name: str, problem: Problem, candidates: pl.DataFrame) -> tuple[Ints, object]:
    scores, _ = scored_in_rounds(work, "Taking a first look", name, problem, candidates, [first_forest(problem)])
    with work.progress("Finding first entities"):
        links = MATCHINGS["cluster"](problem.with_pairs(pairs_of(candidates)), Scores(scores))
        return entities_of(problem.mentions.height, links.left, links.right), learn_variants(problem, links)


def _gathered(work: Work, names: Sequence[str]) -> Packed:
    return joined(work.shelf[name].to_series().to_numpy() for name in names)


def _members_of(graph: Graph, problem: Problem, blocks: list[int]) -> list[pl.DataFrame]:
    return [pl.DataFrame({"packed": pairs_in_blocks(graph, problem, blocks)})]


def _relatives_of(graph: Graph, problem: Problem, entities: list[list[int]]) -> list[pl.DataFrame]:
    return [pl.DataFrame({"packed": pairs_through_entities(graph, problem, entities)})]
