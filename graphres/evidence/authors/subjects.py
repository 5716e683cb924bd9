"""What two authors' papers have in common: co-authors, words, venue and topics (Sandler et al. 2009, section 4)."""

from typing import Any

import numpy as np
import polars as pl

from graphres.compiled import Loop
from graphres.evidence.authors.papers import Bags, Papers
from graphres.evidence.distinct import NOTHING, coded
from graphres.problem import Evidence, Floats, Ints, Problem

_PAIRS_AT_ONCE = 200_000


def compare_papers(problem: Problem, papers: Papers) -> Evidence:
    """Words are compared by the root of their TF-IDF cosine, since the first word in common says the most."""
    one, other = problem.report[problem.pairs.left], problem.report[problem.pairs.right]
    bags = {"title": papers.title, "venue": papers.venue, "words": papers.text}
    evidence = {name: np.sqrt(_cosine(each, one, other)) for name, each in bags.items()}
    return (
        evidence
        | _co_authors(problem, papers)
        | {"topics": _topics(papers.topics, one, other), "words_rank": _closeness(problem, evidence["words"])}
    )


def _cosine(bags: Bags, one: Ints, other: Ints) -> Floats:
    squares, nobody = bags.rarity**2, np.full(len(one), NOTHING, np.int32)
    lengths = np.sqrt(bags.has @ squares)
    lengths[lengths == 0] = np.nan
    shared = _shared(bags.has.indptr, bags.has.indices, squares, one, other, nobody, nobody)
    return (shared / lengths[one] / lengths[other]).clip(0, 1).astype(np.float32)


def _co_authors(problem: Problem, papers: Papers) -> Evidence:
    left, right, authors = problem.pairs.left, problem.pairs.right, papers.authors
    own, report = coded(papers.names)[1], problem.report

    def shared(worth: Floats) -> Floats:
        return _shared(
            authors.has.indptr, authors.has.indices, worth, report[left], report[right], own[left], own[right]
        )

    squares = authors.rarity**2
    lengths = np.sqrt(((authors.has @ squares)[report] - np.append(squares, 0)[own]).clip(0))
    others = (np.bincount(report) - 1)[report].astype(np.float32)
    lengths[(others == 0) | (lengths < 1e-2)] = np.nan
    cosine = (shared(squares) / lengths[left] / lengths[right]).clip(0, 1)
    # A co-author whose surname goes with many initials may be two people as well.
    surname = authors.words.str.split(" ").list.first()
    trust = 1 / surname.to_frame("name").select(pl.len().over("name")).to_series().to_numpy().astype(np.float32)
    columns = {
        "co_author": np.where(np.isnan(cosine), np.nan, cosine > 0),
        "co_authors": cosine,
        "rare_co_authors": np.where(np.isnan(cosine), np.nan, np.log1p(shared(trust))),
        "fewer_co_authors": np.log1p(np.minimum(others[left], others[right])),
        "more_co_authors": np.log1p(np.maximum(others[left], others[right])),
    }
    return {name: values.astype(np.float32) for name, values in columns.items()}


def _topics(vectors: Floats, one: Ints, other: Ints) -> Floats:
    vectors = np.where(vectors.any(axis=1, keepdims=True), vectors, np.nan)
    parts = [slice(start, start + _PAIRS_AT_ONCE) for start in range(0, len(one), _PAIRS_AT_ONCE)]
    return np.concatenate([np.einsum("ij,ij->i", vectors[one[part]], vectors[other[part]]) for part in parts])


def _closeness(problem: Problem, likeness: Floats) -> Floats:
    """Minus the logarithm of the pair's place among each mention's candidates, which no habit of wording affects."""
    ends = np.r_[problem.pairs.left, problem.pairs.right]
    both = np.nan_to_num(np.tile(likeness, 2))
    some = np.flatnonzero(both)
    table = pl.DataFrame({"mention": ends[some], "likeness": both[some]})
    places = np.bincount(ends)[ends].astype(np.float32)
    places[some] = table.select(pl.col("likeness").rank("max", descending=True).over("mention")).to_series()
    return np.where(np.isnan(likeness), np.nan, -np.log(places).reshape(2, -1).mean(0)).astype(np.float32)


@Loop
def _shared(start: Any, words: Any, worth: Any, ones: Any, others: Any, skipped: Any, also_skipped: Any) -> Any:
    """For each two rows of a sparse matrix, the summed worth of the columns that both have."""
    sums = np.zeros(len(ones), np.float32)
    for pair in range(len(ones)):
        here, there = start[ones[pair]], start[others[pair]]
        while here < start[ones[pair] + 1] and there < start[others[pair] + 1]:
            word, other = words[here], words[there]
            if word == other and word != skipped[pair] and word != also_skipped[pair]:
                sums[pair] += worth[word]
            here += word <= other
            there += other <= word
    return sums
