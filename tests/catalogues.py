"""Catalogues as problems, for the stages that need no server."""

import io
from dataclasses import replace

import numpy as np
import polars as pl

from graphres.problem import Pairs
from graphres.values.text import column
from tests.problems import keys_of, problem_of


def unpaired(mentions, **settings):
    """A problem with these mentions and no candidates."""
    mentions = mentions.with_columns(column(mentions, "scope")).sort("report", "id")
    mentions = mentions.with_columns(graphres_id=pl.int_range(pl.len()))
    bare = problem_of("report,id\na,1", profile="catalogue", **settings)
    return replace(bare, mentions=mentions)


def catalogues(*texts, **settings):
    """The catalogues a, b and so on, with cells parted by "|" and rows numbered from 1. All pairs are candidates."""
    tables = []
    for report, text in zip("abc", texts, strict=False):
        lines = "\n".join(line.strip() for line in text.strip().splitlines())
        table = pl.read_csv(io.StringIO(lines), separator="|", infer_schema=False, quote_char=None)
        tables.append(table.with_columns(report=pl.lit(report), id=pl.int_range(1, pl.len() + 1).cast(pl.String)))
    return all_pairs(unpaired(pl.concat(tables, how="diagonal"), **settings))


def all_pairs(problem):
    left, right = np.triu_indices(problem.mentions.height, 1)
    kept = (problem.report[left] != problem.report[right]) | problem.allow_duplicates
    return replace(problem, pairs=Pairs(left[kept].astype(np.int32), right[kept].astype(np.int32)))


def between(problem, evidence, one, other):
    """One pair's value of each piece of evidence."""
    keys = keys_of(problem.mentions)
    (pair,) = np.flatnonzero((problem.pairs.left == keys.index(one)) & (problem.pairs.right == keys.index(other)))
    return {name: float(values[pair]) for name, values in evidence.items()}
