from itertools import combinations, product

import networkx
import numpy as np
import pytest

from graphres.matching import entities_of
from graphres.matching.cluster import cluster
from graphres.matching.greedy import greedy
from tests.problems import keys_of, merged, problem_of, scored

THREE = "report,id\n a,1\n a,2\n b,1\n b,2\n c,1"


def match(matching, problem, scores):
    problem, scores = scored(problem, scores)
    return merged(problem, matching(problem, scores))


@pytest.mark.parametrize("matching", [cluster, greedy])
def test_the_better_of_two_rivals_wins(matching):
    scores = {("a/1", "b/1"): 0.8, ("a/2", "b/1"): 0.9, ("a/1", "b/2"): 0.6, ("a/2", "c/1"): 0.49}
    assert match(matching, problem_of(THREE), scores) == {"a/2 b/1", "a/1 b/2"}


@pytest.mark.parametrize("matching", [cluster, greedy])
def test_a_chain_through_a_third_report_never_joins_two_mentions_of_one(matching):
    scores = {("a/1", "b/1"): 0.9, ("b/1", "c/1"): 0.8, ("a/2", "c/1"): 0.7}
    assert match(matching, problem_of(THREE), scores) == {"a/1 b/1 c/1"}


@pytest.mark.parametrize("matching", [cluster, greedy])
def test_duplicates_can_be_allowed(matching):
    assert match(matching, problem_of(THREE, allow_duplicates=True), {("a/1", "a/2"): 0.9}) == {"a/1 a/2"}


def test_one_good_pair_does_not_outweigh_the_rest_of_a_cluster():
    scores = {("a/1", "b/1"): 0.95, ("b/1", "c/1"): 0.8, ("a/1", "c/1"): 0.1}
    assert match(cluster, problem_of(THREE), scores) == {"a/1 b/1"}
    assert match(greedy, problem_of(THREE), scores) == {"a/1 b/1 c/1"}


@pytest.mark.parametrize("seed", range(10))
def test_it_is_average_linkage_by_brute_force(seed):
    rng = np.random.default_rng(seed)
    problem = problem_of(
        "report,id\n" + "\n".join(f"{report},{id_}" for report in "abcde" for id_ in "123"), bridges=True
    )
    pairs = [pair for pair in combinations(keys_of(problem.mentions), 2) if pair[0][0] != pair[1][0]]
    scores = {pair: rng.random() for pair in pairs if rng.random() < 0.7}
    groups = [[key] for key in keys_of(problem.mentions)]
    while True:
        options = []
        for one, other in combinations(groups, 2):
            between = [scores[pair] for a in one for b in other if (pair := tuple(sorted((a, b)))) in scores]
            if between and not {key[0] for key in one} & {key[0] for key in other}:
                options.append((np.mean(between), one, other))
        if not options or max(options)[0] < 0.5:
            break
        _, one, other = max(options)
        groups = [group for group in groups if group not in (one, other)] + [sorted(one + other)]
    bridges = []
    for key, group in product(keys_of(problem.mentions), groups):
        between = [scores[pair] for member in group if (pair := tuple(sorted((key, member)))) in scores]
        if len(between) >= 3 and np.mean(between) >= 0.5:
            bridges.append((np.mean(between), key, group[0]))
    for _, *ends in sorted(bridges, reverse=True):
        one, other = (next(group for group in groups if end in group) for end in ends)
        if not {key[0] for key in one} & {key[0] for key in other}:
            groups = [group for group in groups if group not in (one, other)] + [sorted(one + other)]
    assert match(cluster, problem, scores) == {" ".join(group) for group in groups if len(group) > 1}


def test_entities_are_the_components_that_networkx_finds():
    left, right = np.random.default_rng(0).integers(0, 60, (2, 40), dtype=np.int32)
    graph = networkx.Graph(zip(left.tolist(), right.tolist(), strict=True))
    graph.add_nodes_from(range(60))
    expected = [min(networkx.node_connected_component(graph, node)) for node in range(60)]
    assert entities_of(60, left, right).tolist() == expected


def test_a_mention_that_fits_all_of_another_cluster_joins_it_to_its_own():
    problem = problem_of("report,id\n" + "\n".join(f"{report},1" for report in "abcdef"), bridges=True)
    scores = {(f"{a}/1", f"{b}/1"): 0.99 if (a < "d") == (b < "d") else 0.1 for a, b in combinations("abcdef", 2)}
    assert match(cluster, problem, scores | {("a/1", "d/1"): 0.9}) == {"a/1 b/1 c/1", "d/1 e/1 f/1"}
    assert len(match(cluster, problem, scores | {(f"{a}/1", "d/1"): 0.7 for a in "abc"})) == 1
