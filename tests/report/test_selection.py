from dataclasses import replace

import numpy as np
import pytest

from graphres.problem import Decisions, Links
from graphres.profiles.kinship import KINDS
from graphres.report.selection import Kin, doubtful_links, fit, in_turns, near_misses
from graphres.report.tables import generations_down
from tests.problems import problem_of, scored

SIX = "report,id,name\na,1,A\na,2,B\nb,1,A\nb,2,B\nc,1,A\nc,2,B"


def ints(*values):
    return np.array(values, np.int32)


def test_doubtful_links_come_weakest_first_without_the_decided():
    problem = replace(problem_of(SIX), decisions=Decisions(ints(1), ints(3), np.array([True])))
    links = Links(ints(0, 0, 1, 1), ints(2, 4, 3, 5), np.array([0.75, 0.625, 0.5, 0.95], np.float32))
    assert doubtful_links(problem, links).rows() == [(0, 4, 0.625), (0, 2, 0.75)]


def test_two_entities_have_one_near_miss_unless_a_decision_parts_them():
    scores = {("a/1", "b/1"): 1, ("a/1", "c/1"): 0.25, ("b/1", "c/1"): 0.375, ("a/2", "b/2"): 0.75, ("a/2", "c/2"): 0.2}
    problem, scores = scored(problem_of(SIX), scores)
    entity = ints(0, 1, 0, 3, 4, 5)
    assert near_misses(problem, scores, entity).rows() == [(1, 3, 0.75), (2, 4, 0.375)]
    parted = replace(problem, decisions=Decisions(ints(0), ints(4), np.array([False])))
    assert near_misses(parted, scores, entity).rows() == [(1, 3, 0.75)]


def test_a_family_follows_relations_across_reports():
    problem = problem_of(SIX, [("a/1", "mother", "a/2"), ("b/1", "mother", "b/2"), ("c/1", "cousin", "c/2")])
    kin = Kin(problem, ints(0, 1, 1, 3, 0, 5))
    assert kin.around(0, 9) == [0, 1, 3, 5]
    assert kin.around(0, 2) == [0, 1]
    assert kin.leaving(np.array([1, 1, 1, 0, 1, 0], bool)).tolist() == [1]


def test_a_family_fits_whole_or_not_at_all():
    fitted = fit(ints(0, 0, 2, 3, 4, 5, 6), np.full(7, 10), 45, [1], [[2, 3, 4], [5, 0], [6], [4]])
    assert np.flatnonzero(fitted.mentions).tolist() == [0, 1, 5, 6]
    assert fitted.centres == [5, 6]


def test_a_huge_entity_is_cut_but_keeps_its_listed_mentions():
    fitted = fit(np.zeros(5000, np.int32), np.ones(5000, np.int32), 1000, [4999], [])
    assert np.flatnonzero(fitted.mentions).tolist() == [*range(200), 4999]


def test_lists_take_turns():
    assert in_turns([1, 2, 3], [], [0, 1]) == [1, 0, 2, 3]


@pytest.mark.parametrize(
    ("kind", "down"),
    [("stepparent", -1), ("cousin", 0), ("grandchild", 2), ("great-aunt or great-uncle", -2), ("great-grandchild", 3)],
)
def test_generations(kind, down):
    assert generations_down(kind) == down


def test_a_kind_and_its_inverse_are_as_many_generations_apart():
    assert all(generations_down(name) == -generations_down(kind["inverse"]) for name, kind in KINDS.items())
