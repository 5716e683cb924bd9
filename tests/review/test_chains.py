from dataclasses import replace
from itertools import combinations
from random import Random

import networkx as nx
import numpy as np
import polars as pl
import pytest

from graphres.methods.labels.decisions import verdicts
from graphres.review.chains import Chains
from graphres.review.decision import Decision, Key, now
from graphres.store.decisions.in_force import decisions_among
from tests.problems import problem_of

KEYS = [Key(report, id_) for report in "abcdef" for id_ in "12"]


def said(verdict, one, other):
    return Decision(verdict, Key(*one), Key(*other), "ann", now())


def joined(decisions):
    graph = nx.Graph([(one.one, one.other) for one in decisions if one.verdict == "same"])
    graph.add_nodes_from(KEYS)
    return graph


def consistent(decisions):
    graph = joined(decisions)
    return not any(nx.has_path(graph, one.one, one.other) for one in decisions if one.verdict == "different")


@pytest.mark.parametrize("seed", range(10))
def test_contradictions_duplicates_and_implications_are_those_that_brute_force_finds(seed):
    random, chains, kept = Random(seed), Chains(), []
    for _ in range(16):
        decision = said(random.choice(["same", "different"]), *random.sample(KEYS, 2))
        chain = chains.contradicted(decision)
        assert bool(chain) != consistent([*kept, decision])
        if chain:
            assert not consistent([*chain, decision])
            assert all(consistent([*fewer, decision]) for fewer in combinations(chain, len(chain) - 1))
            continue
        groups = nx.connected_components(joined([*kept, decision]))
        twice = any(len({key.report for key in group}) < len(group) for group in groups)
        assert bool(chains.duplicates(decision)) == twice
        if not twice:
            chains.add(decision)
            kept.append(decision)
    problem = problem_of("\n".join(["report,id", *map(",".join, KEYS)]), allow_duplicates=True)
    problem = replace(problem, decisions=decisions_among(kept, problem.mentions))
    expected = [
        np.nan if could_be and could_differ else could_be
        for pair in combinations(KEYS, 2)
        for could_be, could_differ in [[consistent([*kept, said(verdict, *pair)]) for verdict in ("same", "different")]]
    ]
    np.testing.assert_array_equal(verdicts(problem), expected)


def test_a_chain_holds_while_a_mention_in_it_is_missing():
    made = [said("same", "a1", "b1"), said("same", "b1", "c1"), said("different", "b1", "d1"), said("same", "d1", "e1")]
    found = decisions_among(made, pl.DataFrame({"report": ["a", "c", "d"], "id": "1"}))
    assert list(zip(found.left, found.right, found.same, strict=True)) == [(0, 1, True), (0, 2, False)]
