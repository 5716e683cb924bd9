import numpy as np
import pytest

from graphres.methods.collective.neighbours import Neighbours, neighbour_evidence
from tests.problems import problem_of, scored


def first_pair(relations, scores):
    problem, scores = scored(problem_of("report,id\n a,1\n a,2\n a,3\n b,1\n b,2\n b,3\n c,1", relations), scores)
    return {name: values[0] for name, values in neighbour_evidence(problem, scores.values, np.arange(1)).items()}


def test_rivals_are_the_other_claims_within_the_same_two_reports():
    scores = {("a/1", "b/1"): 0.5, ("a/1", "b/2"): 0.3, ("a/1", "b/3"): 0.1, ("a/2", "b/1"): 0.2, ("a/1", "c/1"): 0.9}
    found = first_pair([], scores)
    assert [found["rivals_most"], found["rivals_least"], found["best_rival_most"]] == pytest.approx([0.4, 0.2, 0.3])


def test_a_third_report_closes_a_triangle():
    found = first_pair([], {("a/1", "b/1"): 0.5, ("a/1", "c/1"): 0.9, ("b/1", "c/1"): 0.8})
    assert [found["triangles"], found["best_triangle"]] == pytest.approx([0.72, 0.8])
    assert found["contradiction_most"] == pytest.approx(0.9 * 0.2)


def test_matching_relatives_support_a_pair_only_in_the_same_relation():
    relations = [("a/1", "mother", "a/2"), ("b/1", "mother", "b/2"), ("a/1", "son", "a/3"), ("b/1", "brother", "b/3")]
    found = first_pair(relations, {("a/1", "b/1"): 0.5, ("a/2", "b/2"): 0.9, ("a/3", "b/3"): 0.7})
    assert [found["mother_matched"], found["support"], found["conflicts"]] == pytest.approx([0.9, 0.9, 0.7])


def test_a_score_of_0_contradicts_a_triangle_and_no_score_does_not():
    scores = {("a/1", "b/1"): 0.5, ("a/1", "c/1"): 0.9}
    assert first_pair([], scores)["contradiction_most"] == 0
    assert first_pair([], scores | {("b/1", "c/1"): 0})["contradiction_most"] == pytest.approx(0.9)


def test_the_overlap_of_two_reports_is_their_other_scores_for_each_further_mention():
    scores = {("a/1", "b/1"): 0.5, ("a/2", "b/2"): 0.9, ("a/3", "b/2"): 0.3, ("a/2", "c/1"): 0.8}
    assert first_pair([], scores)["report_overlap"] == pytest.approx(1.2 / 2)


def test_a_pair_gets_the_same_whichever_others_are_asked_for():
    rows = "\n".join(f"{report},{id_}" for report in "abcd" for id_ in "123")
    problem = problem_of(f"report,id\n{rows}", [(f"{report}/1", "son", f"{report}/2") for report in "abcd"])
    rng = np.random.default_rng(0)
    neighbours = Neighbours(problem, rng.random(len(problem.pairs), np.float32) ** 4)
    whole = neighbours.evidence(np.arange(len(problem.pairs)))
    for part in np.split(rng.permutation(len(problem.pairs)), [0, 1, 20]):
        np.testing.assert_equal(neighbours.evidence(part), {name: values[part] for name, values in whole.items()})
