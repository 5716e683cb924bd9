"""How likely it is that one cited name stands for several people, judged from the data alone."""

import numpy as np
import polars as pl
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from graphres.evidence.authors.papers import Papers
from graphres.evidence.distinct import NOTHING, coded
from graphres.problem import Evidence, Flags, Floats, Ints, Problem
from graphres.values.text import column

#: Two citations with titles as alike as this are of one paper.
_SAME_TITLE = 0.9
_CONTRADICTS = 0.6
#: A co-author whose surname has up to three initials, or several commoner ones.
_TELLING = 0.28


def ambiguity(problem: Problem, papers: Papers, evidence: Evidence) -> Evidence:
    """A name here is a surname and a first initial, within a scope."""
    left, right, size = problem.pairs.left, problem.pairs.right, problem.mentions.height
    spelling = coded(papers.names)[1]
    name = np.unique(problem.scope.astype(np.int64) << 32 | spelling + 1, return_inverse=True)[1]
    within = (name[left] == name[right]) & (spelling[left] != NOTHING)
    copies = within & (evidence["title"] >= _SAME_TITLE)
    paper = _components(problem, copies)
    circle = _components(problem, copies | (within & (evidence["rare_co_authors"] >= _TELLING)))
    first_copy = np.isin(np.arange(size), np.unique(paper, return_index=True)[1])
    joint = first_copy & (np.bincount(problem.report)[problem.report] > 1)
    papers_of, joint_papers = np.bincount(name, first_copy), np.bincount(name, joint)
    in_circle = np.bincount(circle, joint)[circle]
    distinct = within & ~copies

    def mean(values: Floats | Flags) -> Floats:
        known = distinct & ~np.isnan(values)
        total, count = (np.bincount(name[left[known]], each, len(papers_of)) for each in (values[known], None))
        return np.where(count > 0, total / count.clip(1), np.nan)[name]

    together = np.bincount(name, joint * (in_circle - 1)) / (joint_papers * (joint_papers - 1)).clip(1)
    facts = {
        "initials_of_surname": _initials_of_surname(problem),
        "papers_of_name": np.log(papers_of)[name],
        "circles_of_name": np.log1p(np.bincount(name, joint / in_circle.clip(1)))[name],
        # The chance that two of its joint papers are connected by a chain of co-authors.
        "cohesion_of_name": np.where(joint_papers > 1, together, np.nan)[name],
        "clashes_of_name": mean(evidence["name_likeness"] < _CONTRADICTS),
        "topics_of_name": mean(evidence["topics"]),
    }
    circle_size = np.log(np.bincount(circle, first_copy)[circle])
    uses = np.bincount(spelling + 1)[spelling + 1]
    columns = {fact: np.fmax(values[left], values[right]) for fact, values in facts.items()} | {
        "same_circle": np.where(within, circle[left] == circle[right], np.nan),
        "smaller_circle": np.minimum(circle_size[left], circle_size[right]),
        "larger_circle": np.maximum(circle_size[left], circle_size[right]),
        # A slip makes a name that hardly occurs again.
        "uses_of_rarer_name": np.where(within, np.nan, np.log(np.minimum(uses[left], uses[right]))),
        "shared_surnames": np.full(len(left), _shared_surnames(papers)),
    }
    return {fact: values.astype(np.float32) for fact, values in columns.items()}


def _components(problem: Problem, linked: Flags) -> Ints:
    ends, size = (problem.pairs.left[linked], problem.pairs.right[linked]), problem.mentions.height
    return connected_components(coo_array((np.ones(len(ends[0]), np.bool_), ends), (size, size)), directed=False)[1]


def _initials_of_surname(problem: Problem) -> Floats:
    """A surname that goes with many initials also goes with one initial many times (Bhattacharya and Getoor 2007)."""
    table = pl.DataFrame([column(problem.mentions, "=last"), column(problem.mentions, "=given").str.head(1)])
    return table.select(pl.col("=given").drop_nulls().n_unique().over("=last")).to_series().to_numpy()


def _shared_surnames(papers: Papers) -> float:
    """The share of all names whose surname also has another initial, in steps of a tenth."""
    surnames = papers.authors.words.str.split(" ").list.first()
    return round(int(surnames.is_duplicated().sum()) / max(len(surnames), 1), 1)
