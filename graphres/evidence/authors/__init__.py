"""Authors: their names, how many people may bear them, and what their papers have in common."""

import numpy as np

from graphres.evidence.absorbing import parts_of, similarities
from graphres.evidence.authors.ambiguity import ambiguity
from graphres.evidence.authors.names import compare_cited_names
from graphres.evidence.authors.papers import Papers
from graphres.evidence.authors.subjects import compare_papers
from graphres.problem import Evidence, Pairs, Problem

#: Below this likeness, two names contradict each other.
_POSSIBLE = 0.5
# The unlearned walk gives each kind of edge the same weight, so that two of the four in full outweigh the sink.
_EDGE, _NO_EDGE = 4.0, -7.0


def compare_authors(problem: Problem) -> Evidence:
    if not len(problem.pairs):
        return {}
    papers = Papers(problem)
    evidence = compare_cited_names(problem) | compare_papers(problem, papers)
    possible = evidence["name_likeness"] >= _POSSIBLE
    return (
        evidence | ambiguity(problem, papers, evidence) | _unlearned_walk(problem, evidence, np.flatnonzero(possible))
    )


def _unlearned_walk(problem: Problem, evidence: Evidence, chosen: np.ndarray) -> Evidence:
    edges = [np.nan_to_num(evidence[name][chosen]) for name in ("co_author", "title", "venue", "topics")]
    log_weights = (_NO_EDGE + _EDGE * np.sum(edges, axis=0)).astype(np.float32)
    pairs = Pairs(problem.pairs.left[chosen], problem.pairs.right[chosen])
    parts = parts_of(problem.mentions.height, pairs, log_weights)
    columns = {}
    for name, values in similarities(parts, log_weights, ("normalized", "correlation")).items():
        columns[f"walk_{name}"] = np.full(len(problem.pairs), np.nan, np.float32)
        columns[f"walk_{name}"][chosen] = values
    return columns
