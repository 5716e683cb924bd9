"""A problem that has no candidates yet, from the graph or from a checkpoint."""

from dataclasses import asdict, replace

import polars as pl

from graphres.cache import keys
from graphres.cache.checkpoint import Checkpoint
from graphres.problem import NO_PAIRS, Estimates, Problem, Relations, Stored
from graphres.profiles import kinship
from graphres.profiles.schema import Profile
from graphres.store.decisions.in_force import fetch_decisions
from graphres.store.driver.graph import Graph
from graphres.store.mentions.read import fetch_mentions, fetch_relations, relations_as_table
from graphres.values.facts import with_facts
from graphres.values.text import column


def fetch_problem(graph: Graph, profile: Profile, duplicates: bool) -> Problem:
    stored = fetch_mentions(graph)
    return Problem(
        profile, parse_facts(stored.mentions, profile), fetch_relations(graph, stored), NO_PAIRS, {}, duplicates
    )


def parse_facts(mentions: pl.DataFrame, profile: Profile) -> pl.DataFrame:
    return with_facts(mentions.with_columns(column(mentions, "scope")), profile)


def with_decisions(graph: Graph, problem: Problem) -> Problem:
    return replace(problem, decisions=fetch_decisions(graph, Stored(problem.mentions)))


def save_problem(checkpoint: Checkpoint, problem: Problem) -> None:
    checkpoint[keys.RELATIONS] = relations_as_table(problem.relations)
    checkpoint[keys.MENTIONS] = problem.mentions


def load_problem(checkpoint: Checkpoint, profile: Profile, duplicates: bool) -> Problem:
    mention, other, type_, confidence = (series.to_numpy() for series in checkpoint[keys.RELATIONS])
    relations = Relations(mention, other, type_, confidence, kinship.TYPES)
    return Problem(profile, checkpoint[keys.MENTIONS], relations, NO_PAIRS, {}, duplicates)


def save_estimates(checkpoint: Checkpoint, estimates: Estimates) -> None:
    values = asdict(estimates)
    checkpoint[keys.PERSON_SHARE] = pl.DataFrame({"share": values.pop("person_share")})
    checkpoint.save_value(keys.ESTIMATES, values)


def load_estimates(checkpoint: Checkpoint) -> Estimates | None:
    if keys.ESTIMATES not in checkpoint:
        return None
    return Estimates(**checkpoint.value(keys.ESTIMATES), person_share=checkpoint[keys.PERSON_SHARE]["share"].to_numpy())
