"""What sort of records a pair joins. Catalogues may overlap, and be reliable, for one sort and not for another."""

import numpy as np
import polars as pl

from graphres.evidence.records.fields import Records
from graphres.problem import Evidence, Floats, Problem

_PRIOR_RECORDS = 4


def describe_records(problem: Problem, records: Records) -> Evidence:
    """Their date, how usual their categories are, and how many fields only one of them fills."""
    left, right = problem.pairs.left, problem.pairs.right
    when, usual = records.when.fill_null(np.nan).to_numpy(), np.full(records.size, np.nan)
    for field in records.of_kind("short text"):
        share = pl.when(pl.col("text").is_not_null()).then(pl.len().over("text") / pl.col("text").count())
        usual = np.fmin(usual, pl.DataFrame({"text": field.texts}).select(share).to_series().to_numpy())
    one_sided = np.zeros(len(left), np.float32)
    for field in records.fields:
        filled, listed = field.texts.is_not_null().to_numpy(), np.isin(problem.report, list(field.reports))
        one_sided += (filled[left] != filled[right]) & listed[left] & listed[right]
    return {
        "record_date": np.fmin(when[left], when[right]),
        "record_usual": np.fmin(usual[left], usual[right]),
        "fields_one_sided": one_sided,
    }


def overlap_of_sort(problem: Problem, records: Records, matches: Floats) -> Floats:
    """The share of the smaller report's records, of the pair's sort, that have a match in the other."""
    group = problem.report.astype(np.int64) * (records.sort.max() + 1) + records.sort
    ours, theirs, size = group[problem.pairs.left], group[problem.pairs.right], np.bincount(group)
    between = np.unique(ours << 32 | theirs, return_inverse=True)[1]
    others = np.bincount(between, matches)[between] - matches
    share = (others + _PRIOR_RECORDS / 2) / (np.minimum(size[ours], size[theirs]) - 1 + _PRIOR_RECORDS)
    return share.clip(0, 1).astype(np.float32)
