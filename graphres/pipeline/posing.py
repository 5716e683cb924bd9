"""From the graph to a Problem: mentions, relations, candidates and their evidence."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import polars as pl

from graphres.blocking import in_small_scope, make_blocks
from graphres.evidence import COMPARISONS
from graphres.evidence.variants import learn_variants
from graphres.matching import MATCHINGS, entities_of
from graphres.methods import collective
from graphres.problem import NO_PAIRS, Evidence, Pairs, Problem
from graphres.profiles.schema import Profile
from graphres.progress import Progress
from graphres.store import candidates
from graphres.store.decisions import fetch_decisions
from graphres.store.fetching import fetch_mentions, fetch_relations
from graphres.store.graph import Graph
from graphres.store.supplied import fetch_evidence
from graphres.values.facts import with_facts
from graphres.values.text import column

_ENDS = ["#left", "#right"]


def pose(
    graph: Graph,
    profile: Profile,
    progress: Progress,
    allow_duplicates: bool = False,
    comparisons: Sequence[str] = (),
) -> Problem:
    """To block again, the default model finds first entities, whichever method is to score."""
    with progress("Fetching mentions and relations"):
        stored = fetch_mentions(graph)
        mentions = with_facts(stored.mentions.with_columns(column(stored.mentions, "scope")), profile)
        relations, decisions = fetch_relations(graph, stored), fetch_decisions(graph, stored)
        problem = Problem(profile, mentions, relations, NO_PAIRS, {}, allow_duplicates, (), decisions)
        supplied = fetch_evidence(graph, stored)
    blocks = candidates.write_blocks(graph, stored, make_blocks(problem), progress)
    found = candidates.pairs_in_blocks(graph, stored, blocks, allow_duplicates, progress)
    problem = _compared(problem, found, supplied, profile.evidence, progress)
    for _ in range(0 if in_small_scope(problem).all() else profile.blocking.again):
        with progress("Finding first entities"):
            links = MATCHINGS["cluster"](problem, collective.first_look(problem))
            entity = entities_of(mentions.height, links.left, links.right)
            problem = replace(problem, evidence={}, variants=learn_variants(problem, links))
        members = pl.DataFrame({"entity": entity, "id": stored.ids}).group_by("entity").agg("id")["id"]
        merged = members.filter(members.list.len() > 1).to_list()
        more = candidates.pairs_through_entities(graph, stored, merged, profile.blocking.largest_block, progress)
        found = pl.concat([found, more]).unique(_ENDS)
        problem = _compared(problem, found, supplied, profile.evidence, progress)
    for name in comparisons:
        if name not in profile.evidence:
            problem = replace(problem, evidence=_overlaid(COMPARISONS[name](problem), problem.evidence))
    return problem


def _compared(
    problem: Problem, found: pl.DataFrame, supplied: pl.DataFrame, comparisons: Sequence[str], progress: Progress
) -> Problem:
    table = found.join(supplied, on=_ENDS, how="full", coalesce=True).sort(_ENDS)
    left, right = (table[end].to_numpy() for end in _ENDS)
    allowed = problem.scope[left] == problem.scope[right]
    allowed &= left != right if problem.allow_duplicates else problem.report[left] != problem.report[right]
    problem = replace(problem, pairs=Pairs(left[allowed], right[allowed]), evidence={})
    evidence: Evidence = {}
    with progress("Comparing", len(comparisons)) as advance:
        for name in comparisons:
            evidence |= COMPARISONS[name](problem)
            advance(1)
    given = {series.name: series.fill_null(np.nan).to_numpy() for series in table.drop(_ENDS).filter(allowed)}
    evidence = _overlaid(evidence, given)
    return replace(problem, evidence={name: values for name, values in evidence.items() if not np.isnan(values).all()})


def _overlaid(under: Evidence, over: Evidence) -> Evidence:
    """A supplied column takes the place of a computed one with the same name, where it has a value."""
    both = {name: np.where(np.isnan(over[name]), under[name], over[name]) for name in under.keys() & over.keys()}
    return dict(sorted((under | over | both).items()))
