"""Decisions inform the scores of other pairs, and are examples to learn from."""

from dataclasses import replace

import numpy as np
import pytest

from graphres import InputError
from graphres.evidence import COMPARISONS
from graphres.methods import METHODS
from graphres.methods.labels.examples import examples_of
from tests.problems import keys_of, problem_of
from tests.review.decided import decisions_of

SONS = [(f"{report}/1", "mother", f"{report}/2") for report in "ab"]
SONS += [(f"{report}/2", "son", f"{report}/1") for report in "ab"]


def score(method, problem, pair, *claims):
    keys = keys_of(problem.mentions)
    pairs = [f"{keys[left]} {keys[right]}" for left, right in zip(problem.pairs.left, problem.pairs.right, strict=True)]
    values = METHODS[method].score(replace(problem, decisions=decisions_of(problem, *claims)), None).values
    return values[pairs.index(pair)]


def families(mother, **settings):
    problem = problem_of(f"report,id,name\na,1,Jan Smit\na,2,Els Kok\nb,1,Jan Smit\nb,2,{mother}", SONS, **settings)
    return replace(problem, evidence=COMPARISONS["names"](problem))


def test_psl_takes_a_decided_pair_as_observed():
    rules = "3: Mother(A, M) & Mother(B, N) & Same(M, N) & (A != B) -> Same(A, B) ^2\n1: !Same(A, B) ^2"
    problem = families("Els Kok", methods={"psl": {"rules": rules, "threshold": 0.5}})
    assert score("psl", problem, "a/1 b/1") == 0
    assert score("psl", problem, "a/2 b/2", "a/2 = b/2") == 1
    # The least of 3 (1 - x)^2 + x^2.
    assert score("psl", problem, "a/1 b/1", "a/2 = b/2") == pytest.approx(0.75, abs=1e-3)


def test_a_decision_outranks_a_hard_rule():
    rules = "1: FromReport(A, 'a') & FromReport(B, 'b') -> Same(A, B) ^2\nSame(A, +B) <= 1 ."
    settings = {"psl": {"rules": rules, "threshold": 0.5}}
    problem = problem_of("report,id,name\na,1,A\nb,1,B\nb,2,C\nb,3,D", methods=settings)
    assert score("psl", problem, "a/1 b/3") == pytest.approx(1 / 3, abs=0.01)
    assert score("psl", problem, "a/1 b/3", "a/1 = b/1", "a/1 = b/2") == pytest.approx(0, abs=0.01)


@pytest.mark.parametrize("method", ["clustering", "context"])
def test_sons_score_higher_once_their_mothers_are_decided_to_be_the_same(method):
    problem = families("Betje Vos")
    assert score(method, problem, "a/1 b/1", "a/2 = b/2") > score(method, problem, "a/1 b/1") + 0.1


def test_in_clustering_sons_lose_the_support_of_mothers_who_are_decided_to_differ():
    problem = families("Els Kok")
    mothers = (problem.pairs.left == 1) & (problem.pairs.right == 3)
    problem = replace(problem, evidence=problem.evidence | {"shared_relatives": mothers.astype(np.float32)})
    assert score("clustering", problem, "a/1 b/1", "a/2 != b/2") < score("clustering", problem, "a/1 b/1") - 0.1


def test_a_decision_is_an_example_with_all_that_it_implies_and_outranks_a_label():
    problem = problem_of("report,id\na,1\nb,1\nc,1\nd,1\ne,1")
    problem = replace(problem, decisions=decisions_of(problem, "a/1 = b/1", "b/1 != c/1"))
    examples = examples_of(problem, np.array([-1, 7, 7, 7, -1], np.int32))
    known = examples.weight > 0
    found = zip(problem.pairs.left[known], problem.pairs.right[known], examples.same[known], strict=True)
    assert list(found) == [(0, 1, True), (0, 2, False), (1, 2, False), (1, 3, True), (2, 3, True)]
    with pytest.raises(InputError, match="decisions cover 1 candidates, of which 1 are matches"):
        examples_of(replace(problem, decisions=decisions_of(problem, "a/1 = b/1")), np.full(5, -1, np.int32))
