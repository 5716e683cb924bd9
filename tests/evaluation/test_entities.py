from dataclasses import astuple
from itertools import combinations, permutations

import numpy as np
import pytest

from graphres.evaluation import Mistake, Truth, b_cubed, pairwise, whole_clusters, worst_false_merges, worst_misses
from graphres.problem import Pairs


def ints(*values):
    return np.array(values, np.int32)


def test_a_worked_example():
    truth, found = Truth(ints(0, 0, 0, 1, 1, 2)), ints(7, 7, 8, 8, 8, 9)
    assert astuple(pairwise(found, truth)) == pytest.approx((2 / 4, 2 / 4, 2 / 4))
    assert b_cubed(found, truth).precision == pytest.approx((1 + 1 + 1 / 3 + 2 / 3 + 2 / 3 + 1) / 6)
    assert b_cubed(ints(0, 1, 2, 3, 4, 5), truth).recall == pytest.approx(3 / 6)
    assert astuple(whole_clusters(ints(0, 1, 2, 3, 3, 5), truth)) == pytest.approx((2 / 5, 2 / 3, 1 / 2))


def test_a_link_to_an_unlabelled_mention_is_wrong_only_if_the_partner_in_its_report_is_known():
    labels, report = ints(0, 0, -1, -1), ints(0, 1, 1, 2)
    assert pairwise(ints(0, 0, 1, 0), Truth(labels, report)).precision == 1
    assert pairwise(ints(0, 0, 0, 1), Truth(labels, report)).precision == pytest.approx(2 / 3)
    assert pairwise(ints(0, 0, 0, 1), Truth(labels)).precision == 1
    assert whole_clusters(ints(0, 1, 0, 2), Truth(labels, report)).f1 == 0


@pytest.mark.parametrize("measure", [pairwise, b_cubed, whole_clusters])
@pytest.mark.parametrize("size", [0, 2])
def test_no_labels_score_zero(measure, size):
    zeros = np.zeros(size, np.int32)
    assert astuple(measure(zeros, Truth(zeros - 1, zeros))) == (0, 0, 0)


@pytest.mark.parametrize("seed", range(20))
def test_measures_and_mistakes_agree_with_a_count_of_every_pair(seed):
    random, size = np.random.default_rng(seed), 24
    labels, report, found = random.integers([[-3], [0], [0]], [[5], [6], [5]], (3, size)).clip(-1).astype(np.int32)
    truth = Truth(labels, report, random.random(size) < 0.7)
    right, wrong, missed = [], [], []
    for a, b in permutations(range(size), 2):
        if labels[a] < 0 or not truth.held_out[a]:
            continue
        if labels[a] == labels[b]:
            (right if found[a] == found[b] else missed).append((a, b))
        elif found[a] == found[b] and (labels[b] >= 0 or report[b] in set(report[labels == labels[a]]) - {report[a]}):
            wrong.append((a, b))
    quality = pairwise(found, truth)
    assert quality.precision == pytest.approx(len(right) / (len(right) + len(wrong)))
    assert quality.recall == pytest.approx(len(right) / (len(right) + len(missed)))

    score = {pair: float(np.float32(random.random())) for pair in combinations(range(size), 2) if random.random() < 0.2}
    pairs, scores = Pairs(*ints(*score).T), np.array(list(score.values()), np.float32)
    for worst, whole, mistaken in ((worst_false_merges, found, wrong), (worst_misses, labels, missed)):
        mistaken = {tuple(sorted(pair)) for pair in mistaken}
        listed = worst(found, pairs, scores, truth)
        assert sum(mistake.pairs for mistake in listed) == len(mistaken)
        assert listed == sorted(listed, key=lambda mistake: -mistake.pairs)
        for mistake in listed:
            inside = [pair for pair in mistaken if whole[pair[0]] == whole[mistake.left]]
            assert (mistake.left, mistake.right) in inside
            assert mistake.score == max((score[pair] for pair in inside if pair in score), default=None)


def test_a_miss_that_was_no_candidate_has_no_score():
    nothing = (Pairs(ints(), ints()), np.empty(0, np.float32))
    assert worst_misses(ints(0, 1, 2, 3, 3), *nothing, Truth(ints(0, 0, 1, 1, 1)), limit=1) == [Mistake(2, 2, 3, None)]
