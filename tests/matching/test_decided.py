from dataclasses import replace
from itertools import combinations, product

import networkx
import numpy as np
import pytest

from graphres.matching import MATCHINGS, entities_of
from graphres.matching.objections import objection
from graphres.problem import Decisions, Links, Pairs, Scores
from tests.problems import keys_of, merged, problem_of, scored

SIX = ["cluster", "greedy", "max-weight", "mutual-first", "first", "many"]
ONE_TO_ONE = SIX[:4]
TWO = "report,id\n a,1\n a,2\n b,1\n b,2"


def with_decisions(problem, rows):
    left, right, same = np.array(rows, np.int32).reshape(-1, 3).T
    return replace(problem, decisions=Decisions(left, right, same.astype(bool)))


def decided(problem, verdicts):
    keys = keys_of(problem.mentions)
    return with_decisions(problem, [(keys.index(one), keys.index(other), same) for one, other, same in verdicts])


@pytest.fixture
def own_matching(monkeypatch):
    monkeypatch.setattr(MATCHINGS, "_added", {})
    MATCHINGS.add("own", lambda problem, scores: Links(problem.pairs.left, problem.pairs.right, scores.values))


@pytest.mark.usefixtures("own_matching")
@pytest.mark.parametrize(("name", "duplicates"), list(product([*SIX, "own"], [False, True])))
def test_every_decision_holds_whatever_the_scores(name, duplicates):
    rows = "\n".join(f"{report},{id_}" for report in "abcde" for id_ in "1234")
    whole = problem_of(f"report,id\n{rows}", allow_duplicates=duplicates)
    for rng in map(np.random.default_rng, range(25)):
        # Verdicts that follow a hidden truth cannot contradict each other.
        truth = np.concatenate([rng.permutation(4) for _ in range(5)])
        verdicts = [(a, b, truth[a] == truth[b]) for a, b in combinations(range(20), 2) if rng.random() < 0.08]
        kept = rng.random(len(whole.pairs)) < 0.6
        problem = with_decisions(whole.with_pairs(Pairs(whole.pairs.left[kept], whole.pairs.right[kept])), verdicts)
        links = MATCHINGS[name](problem, Scores(rng.random(kept.sum()).round(1).astype(np.float32)))
        graph = networkx.empty_graph(20)
        graph.add_weighted_edges_from(zip(links.left.tolist(), links.right.tolist(), links.score, strict=True))
        assert graph.number_of_edges() == len(links.left) > sum(same for _, _, same in verdicts)
        for one, other, same in verdicts:
            assert graph[one][other]["weight"] == 1 if same else not networkx.has_path(graph, one, other)
        if name in ONE_TO_ONE and not duplicates:
            entities = networkx.connected_components(graph)
            assert all(len(set(problem.report[list(entity)])) == len(entity) for entity in entities)


@pytest.mark.parametrize("name", SIX)
def test_the_next_best_takes_the_place_of_a_refused_pair(name):
    problem, scores = scored(problem_of(TWO), {("a/1", "b/1"): 0.9, ("a/1", "b/2"): 0.8})
    assert merged(problem, MATCHINGS[name](decided(problem, [("a/1", "b/1", False)]), scores)) == {"a/1 b/2"}


@pytest.mark.parametrize("name", ["cluster", "greedy", "max-weight"])
def test_a_decided_pair_frees_the_rivals_of_both_its_mentions(name):
    problem, scores = scored(problem_of(TWO), {("a/1", "b/2"): 0.9, ("a/2", "b/1"): 0.9, ("a/2", "b/2"): 0.6})
    assert merged(problem, MATCHINGS[name](decided(problem, [("a/1", "b/1", True)]), scores)) == {"a/1 b/1", "a/2 b/2"}


@pytest.mark.parametrize("name", SIX)
def test_a_decision_outranks_the_limits_of_a_life_and_of_a_report(name):
    rows = "report,id,sex,birth_date\n a,1,F,1700\n a,2,M,1900\n b,1,M,1900"
    problem, scores = scored(problem_of(rows, (), "tree"), {("a/2", "b/1"): 0.9})
    assert merged(problem, MATCHINGS[name](decided(problem, [("a/1", "a/2", True)]), scores)) == {"a/1 a/2 b/1"}


def test_a_decided_merge_counts_when_a_life_is_checked():
    problem, scores = scored(problem_of("report,id,sex\n a,1,F\n b,1,\n c,1,M", (), "tree"), {("b/1", "c/1"): 0.9})
    assert merged(problem, MATCHINGS["cluster"](decided(problem, [("a/1", "b/1", True)]), scores)) == {"a/1 b/1"}


@pytest.mark.parametrize(
    ("one", "other", "words"),
    [
        (0, 1, None),
        (1, 2, "they share a report"),
        (0, 3, "they would be a woman and a man"),
        (0, 4, "no year of birth fits both"),
        (0, 5, "a decision keeps them apart"),
        (0, 6, "they would live more than 110 years"),
        (2, 3, None),
    ],
)
def test_an_objection_to_two_entities_is_put_in_words(one, other, words):
    rows = """report,id,sex,birth_date,death_date
        a,1,,,\n b,0,,,\n b,1,,,\n c,1,M,,\n d,1,,1900,\n e,1,,,\n f,1,,,1990\n g,1,F,1800,"""
    problem = decided(problem_of(rows, (), "tree"), [("b/0", "e/1", False)])
    assert objection(problem, entities_of(8, np.array([0, 0]), np.array([1, 7])), one, other) == words


@pytest.mark.parametrize("seed", range(12))
def test_an_ancestor_is_found_as_networkx_finds_it(seed):
    rng = np.random.default_rng(seed)
    fathers = {(child, int(rng.integers(child + 1, 14))) for child in range(13) for _ in range(rng.integers(3))}
    rows = "\n".join(f"a,{id_:02}" for id_ in range(14))
    relations = [(f"a/{child:02}", "father", f"a/{father:02}") for child, father in fathers]
    problem = problem_of(f"report,id\n{rows}", relations, allow_duplicates=True)
    # Some of these merges make loops.
    entity = entities_of(14, *rng.integers(14, size=(2, seed % 4)))
    graph = networkx.DiGraph([(entity[child], entity[father]) for child, father in fathers])
    graph.add_nodes_from(entity)
    for one, other in combinations(np.unique(entity), 2):
        related = networkx.has_path(graph, one, other) or networkx.has_path(graph, other, one)
        assert objection(problem, entity, one, other) == ("they would be their own ancestor" if related else None)
