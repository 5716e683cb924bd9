"""The queue against a greedy clustering that computes every similarity afresh at each step."""

from collections import Counter
from dataclasses import replace
from itertools import combinations
from math import log

import numpy as np
import polars as pl
import pytest

from graphres import InputError
from graphres.matching import MATCHINGS, entities_of
from graphres.methods.clustering import Clustering
from graphres.methods.clustering.learning import best_threshold
from graphres.methods.clustering.merging import Start, merge_levels
from graphres.methods.clustering.neighbourhoods import MEASURES
from graphres.methods.labels.examples import Examples
from graphres.problem import Pairs, Problem, Relations, Scores
from graphres.profiles.kinship import TYPES
from graphres.profiles.schema import Profile

PROFILE = Profile(name="papers", subject="things", normalization={"companions": True})


def problem_of(papers):
    """Each paper is a text with a letter for each author. Mentions with one letter are candidates."""
    report, letter = zip(*((f"{n:03}", letter) for n, paper in enumerate(papers) for letter in paper), strict=True)
    ends = [(i, j) for i, j in combinations(range(len(letter)), 2) if letter[i] == letter[j] and report[i] != report[j]]
    mentions = pl.DataFrame({"report": report, "scope": pl.Series([None] * len(report), dtype=pl.String)})
    none = np.zeros(0, np.int32)
    relations = Relations(none, none, none, np.zeros(0, np.float32), TYPES)
    return Problem(PROFILE, mentions, relations, Pairs(*np.array(ends, np.int32).T))


def start_of(attribute):
    attribute = np.array(attribute, np.float32)
    return Start(attribute, attribute >= 0, attribute > 1)


def entities(problem, levels, threshold):
    links = MATCHINGS["cluster"](problem, Scores(levels, threshold))
    return entities_of(problem.mentions.height, links.left, links.right).tolist()


def brute_force(problem, attribute, alpha, measure, threshold):
    report, cluster = problem.report.tolist(), list(range(problem.mentions.height))
    ties = [(i, j) for i in cluster for j in cluster if i != j and report[i] == report[j]]
    while True:
        named, between, options = Counter(cluster[j] for _, j in ties), {}, []
        for i, j, value in zip(problem.pairs.left, problem.pairs.right, attribute, strict=True):
            between.setdefault(tuple(sorted((cluster[i], cluster[j]))), []).append(value)
        for ends, values in between.items():
            reports = [{report[m] for m, c in enumerate(cluster) if c == end} for end in ends]
            if reports[0].isdisjoint(reports[1]):
                one, other = (Counter(cluster[j] for i, j in ties if cluster[i] == end) for end in ends)
                related = measure(one, other, lambda c, named=named: 1 / log(1 + named[c])) if one & other else 0
                options.append(((1 - alpha) * np.mean(values) + alpha * related, ends))
        if not options or max(options)[0] < threshold:
            return cluster
        kept, absorbed = max(options)[1]
        cluster = [kept if c == absorbed else c for c in cluster]


@pytest.mark.parametrize("name", MEASURES)
@pytest.mark.parametrize("seed", range(3))
def test_the_queue_merges_as_brute_force_does_at_any_threshold(name, seed):
    rng = np.random.default_rng(seed)
    problem = problem_of([rng.choice(list("abcdef"), rng.integers(1, 5)) for _ in range(16)])
    start = start_of(rng.random(len(problem.pairs)))
    levels = merge_levels(problem, start, 0.4, MEASURES[name], 0.2)
    for threshold in (0.3, 0.42, 0.5):
        assert entities(problem, levels, threshold) == brute_force(
            problem, start.attribute, 0.4, MEASURES[name], threshold
        )


def test_one_merge_makes_the_next_possible():
    problem, start = problem_of(["ab", "ab"]), start_of([1, 0.4])
    assert entities(problem, merge_levels(problem, start, 0.4, MEASURES["jaccard"], 0.5), 0.5) == [0, 1, 0, 1]
    assert entities(problem, merge_levels(problem, start, 0, MEASURES["jaccard"], 0.5), 0.5) == [0, 1, 0, 3]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("common-neighbours", 2 / 5),
        ("common-neighbours-frequency", 3 / 5),
        ("jaccard", 2 / 4),
        ("jaccard-frequency", 3 / 7),
        ("adar", (1 + 0.5) / (1 + 0.5 + 0.25 + 2)),
        ("adar-frequency", (2 * 1 + 0.5) / (3 * 1 + 2 * 0.5 + 0.25 + 2)),
    ],
)
def test_the_measures_by_hand(name, expected):
    uniqueness = {"a": 1, "b": 0.5, "c": 0.25, "d": 2}.get
    assert MEASURES[name](Counter("aaabc"), Counter("aabbd"), uniqueness) == pytest.approx(expected)


def test_the_threshold_lies_halfway_below_the_best_level():
    examples = Examples(
        np.array([True, True, False, True, False, False]), np.ones(6, np.float32), np.zeros(6, np.int32)
    )
    assert best_threshold(np.array([0.9, 0.8, 0.7, 0.6, 0.4, 0.2]), examples) == pytest.approx((6 / 7, 0.5))


def test_own_bootstrap_and_similarity_take_the_place_of_the_standard_ones():
    problem = replace(problem_of(["ab", "ab"]), evidence={"likeness": np.array([0.6, 0.6], np.float32)})

    def found(**parts):
        scores = Clustering("own", **parts).score(problem, None)
        return entities(problem, scores.values, scores.threshold)

    assert found() == [0, 1, 2, 3]
    assert found(bootstrap=lambda _: [True, False]) == [0, 1, 0, 1]
    assert found(bootstrap=lambda _: [True, False], similarity=lambda *_: 0) == [0, 1, 0, 3]
    with pytest.raises(InputError, match="1 values for 2 candidates"):
        found(bootstrap=lambda _: [True])


def test_a_report_that_lists_someone_twice_does_not_divide_their_other_mentions():
    problem = problem_of(["aa", "a", "a", "a", "a"])
    # Each of the twins is a little more like two of the others.
    closer = np.isin(problem.pairs.left * 10 + problem.pairs.right, (2, 3, 14, 15))
    problem = replace(problem, evidence={"likeness": np.where(closer, 1, 0.97).astype(np.float32)})
    scores = Clustering("own").score(problem, None)
    assert sorted(Counter(entities(problem, scores.values, scores.threshold)).values()) == [1, 5]
