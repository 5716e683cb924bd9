from itertools import product

import networkx
import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from graphres.matching import MATCHINGS, entities_of
from graphres.problem import Pairs, Problem, Scores
from tests.problems import merged, problem_of, scored

ONE_TO_ONE = ["greedy", "mutual-first", "max-weight"]
NEW = ["many", "first", "mutual-first", "max-weight"]


def catalogues(*sizes, **options):
    rows = [f"{report},{id_}" for report, size in zip("abcd", sizes, strict=False) for id_ in range(1, size + 1)]
    return problem_of("\n".join(["report,id", *rows]), **{"profile": "catalogue", **options})


def match(name, problem, scores, threshold=0.5):
    problem, scores = scored(problem, scores)
    return merged(problem, MATCHINGS[name](problem, Scores(scores.values, threshold)))


def random_scores(problem, seed, density=0.7):
    rng = np.random.default_rng(seed)
    return Scores((rng.random(len(problem.pairs)) * (rng.random(len(problem.pairs)) < density)).astype(np.float32), 0.3)


# Gemmell et al. 2011, section 5.2: a film (1) and its extras (2). The true pair and the extras weigh 1.80 together,
# and the two pairs of a film with the other site's extras weigh 1.81.
FILM_AND_EXTRAS = {("a/1", "b/1"): 0.99, ("a/2", "b/2"): 0.81, ("a/1", "b/2"): 0.94, ("a/2", "b/1"): 0.87}


def test_max_weight_loses_the_film_that_greedy_finds():
    assert match("greedy", catalogues(2, 2), FILM_AND_EXTRAS, 0.85) == {"a/1 b/1"}
    assert match("max-weight", catalogues(2, 2), FILM_AND_EXTRAS, 0.85) == {"a/1 b/2", "a/2 b/1"}
    assert match("max-weight", catalogues(2, 2), FILM_AND_EXTRAS, 0.5) == {"a/1 b/2", "a/2 b/1"}


def test_max_weight_finds_that_film_at_a_high_threshold():
    assert match("max-weight", catalogues(2, 2), FILM_AND_EXTRAS, 0.95) == {"a/1 b/1"}


@pytest.mark.parametrize(
    ("name", "entities"),
    [
        ("many", {"a/1 a/2 b/1 b/2"}),
        ("first", {"a/1 a/2 b/1"}),
        ("mutual-first", {"a/1 b/1"}),
        ("greedy", {"a/1 b/1", "a/2 b/2"}),
    ],
)
def test_two_cartoons_of_one_studio(name, entities):
    """The shape of the paper's figure 12: a wrong pair scores between the two right ones."""
    assert match(name, catalogues(2, 2), {("a/1", "b/1"): 0.99, ("a/2", "b/1"): 0.9, ("a/2", "b/2"): 0.8}) == entities


def test_the_smaller_catalogue_makes_the_first_choice():
    scores = {("a/1", "b/1"): 0.9, ("a/2", "b/1"): 0.8, ("a/1", "b/2"): 0.7}
    assert match("first", catalogues(3, 2), scores) == {"a/1 b/1 b/2"}
    assert match("first", catalogues(2, 3), scores) == {"a/1 a/2 b/1"}


def test_max_weight_leaves_mentions_alone_when_one_good_pair_outweighs_two():
    scores = {("a/1", "b/1"): 0.9, ("a/1", "b/2"): 0.4, ("a/2", "b/1"): 0.4}
    assert match("max-weight", catalogues(2, 2), scores, 0.1) == {"a/1 b/1"}


@pytest.mark.parametrize("seed", range(15))
def test_max_weight_is_the_best_of_all_matchings(seed):
    problem = catalogues(4, 4)
    scores = random_scores(problem, seed)
    weights = np.c_[np.where(scores.values >= 0.3, scores.values, 0).reshape(4, 4), np.zeros(4)]
    choices = [c for c in product(range(5), repeat=4) if all(c.count(partner) < 2 for partner in range(4))]
    best = max(weights[range(4), choice].sum() for choice in choices)
    assert MATCHINGS["max-weight"](problem, scores).score.sum() == pytest.approx(best, abs=1e-5)


@pytest.mark.parametrize("density", [0.003, 0.02])
def test_max_weight_agrees_with_dense_assignment_on_thousands_of_pairs(density):
    mentions = catalogues(1, 1).mentions[[0] * 900 + [1] * 700]
    rng = np.random.default_rng(1)
    weights = (rng.integers(1, 20, (900, 700)) / 20 * (rng.random((900, 700)) < density)).astype(np.float32)
    left, right = np.nonzero(weights)
    bare = catalogues(1, 1)
    problem = Problem(
        bare.profile, mentions, bare.relations, Pairs(left.astype(np.int32), right.astype(np.int32) + 900)
    )
    links = MATCHINGS["max-weight"](problem, Scores(weights[left, right], 0))
    assert links.score.sum() == pytest.approx(weights[linear_sum_assignment(weights, maximize=True)].sum())
    assert len({*links.left, *links.right}) == 2 * len(links.left)


@pytest.mark.parametrize("seed", range(5))
def test_mutual_first_takes_what_is_greatest_in_its_row_and_its_column(seed):
    problem = catalogues(6, 8)
    scores = random_scores(problem, seed)
    table = scores.values.reshape(6, 8)
    rows, columns = np.nonzero((table == table.max(0)) & (table == table.max(1, keepdims=True)) & (table >= 0.3))
    links = MATCHINGS["mutual-first"](problem, scores)
    assert (links.left.tolist(), links.right.tolist()) == (rows.tolist(), (columns + 6).tolist())


@pytest.mark.parametrize(("name", "profile", "seed"), list(product(ONE_TO_ONE, ["catalogue", "family"], range(3))))
def test_among_four_reports_no_entity_has_two_mentions_of_one(name, profile, seed):
    problem = catalogues(5, 4, 6, 3, profile=profile)
    links = MATCHINGS[name](problem, random_scores(problem, seed))
    entities = list(networkx.connected_components(networkx.Graph(zip(links.left, links.right, strict=True))))
    assert max(map(len, entities)) > 2
    assert all(len(set(problem.report[list(entity)])) == len(entity) for entity in entities)


@pytest.mark.parametrize("name", NEW)
def test_a_mention_has_a_partner_in_each_other_catalogue(name):
    assert match(name, catalogues(1, 1, 1), {("a/1", "b/1"): 0.9, ("a/1", "c/1"): 0.5}) == {"a/1 b/1 c/1"}


@pytest.mark.parametrize("name", ONE_TO_ONE)
def test_the_earlier_pair_wins_a_tie(name):
    assert match(name, catalogues(1, 2), {("a/1", "b/1"): 0.9, ("a/1", "b/2"): 0.9}) == {"a/1 b/1"}


@pytest.mark.parametrize("name", NEW)
def test_duplicates_within_a_catalogue_match_where_they_are_allowed(name):
    scores = {("a/1", "a/2"): 0.9, ("a/2", "a/3"): 0.2}
    assert match(name, catalogues(3, allow_duplicates=True), scores) == {"a/1 a/2"}


@pytest.mark.parametrize(("name", "sizes"), list(product(NEW, [(2,), (2, 2)])))
def test_nothing_matches_without_a_good_candidate(name, sizes):
    problem = catalogues(*sizes)
    links = MATCHINGS[name](problem, Scores(np.full(len(problem.pairs), 0.49, np.float32)))
    assert entities_of(sum(sizes), links.left, links.right).tolist() == list(range(sum(sizes)))
