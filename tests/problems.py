"""Small problems written out by hand, for the stages that need no server."""

import io
from dataclasses import replace
from itertools import combinations

import numpy as np
import polars as pl

from graphres.matching import entities_of
from graphres.problem import Pairs, Problem, Relations, Scores
from graphres.profiles import kinship
from graphres.profiles.files import build_profile
from graphres.values.facts import with_facts
from graphres.values.text import column


def problem_of(text, relations=(), profile="family", allow_duplicates=False, **settings):
    """Every two mentions of different reports are candidates. A relation is ("a/1", "mother", "a/2")."""
    lines = "\n".join(line.strip() for line in text.strip().splitlines())
    table = pl.read_csv(io.StringIO(lines), infer_schema=False).sort("report", "id")
    built = build_profile({"extends": profile, **settings})
    mentions = with_facts(table.with_columns(column(table, "scope"), graphres_id=pl.int_range(pl.len())), built)
    keys = keys_of(mentions)
    edges = sorted((keys.index(one), keys.index(other), kinship.TYPES.index(name)) for one, name, other in relations)
    ends = np.array(edges, np.int32).reshape(-1, 3).T
    related = Relations(*ends, np.ones(len(edges), np.float32), kinship.TYPES)
    reports = mentions["report"].to_list()
    pairs = [(a, b) for a, b in combinations(range(len(keys)), 2) if allow_duplicates or reports[a] != reports[b]]
    return Problem(built, mentions, related, Pairs(*np.array(pairs, np.int32).reshape(-1, 2).T), {}, allow_duplicates)


def keys_of(mentions):
    return [f"{report}/{id_}" for report, id_ in mentions.select("report", "id").iter_rows()]


def scored(problem, scores):
    """The problem with only the candidates in {("a/1", "b/1"): 0.9}, and their Scores."""
    keys = keys_of(problem.mentions)
    rows = sorted((*sorted((keys.index(one), keys.index(other))), score) for (one, other), score in scores.items())
    left, right, values = zip(*rows, strict=True)
    pairs = Pairs(np.array(left, np.int32), np.array(right, np.int32))
    return replace(problem, pairs=pairs), Scores(np.array(values, np.float32))


def merged(problem, links):
    """The entities with several mentions, as a set of strings such as "a/1 b/2"."""
    entity = entities_of(problem.mentions.height, links.left, links.right)
    return groups_of(problem.mentions.with_columns(entity=entity))


def groups_of(entities):
    keys = entities.sort("report", "id").group_by("entity").agg(key=pl.format("{}/{}", "report", "id"))["key"]
    return {" ".join(members) for members in keys if len(members) > 1}
