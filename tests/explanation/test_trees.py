from itertools import permutations

import numpy as np
import pytest

from graphres.explanation.topics import topic_of
from graphres.explanation.weights.trees import shapley
from graphres.methods.collective.forest import Forest
from graphres.methods.collective.vectorized import LEAF

FEATURES = ["given_likeness", "given_weight", "age_difference", "sex_equal", "mother_given"]


def random_forest(random):
    nodes = []

    def grow(depth):
        number = len(nodes)
        if not depth:
            nodes.append([LEAF, random.normal(), 0, 0])
            return number
        nodes.append([int(random.integers(len(FEATURES))), round(random.random(), 1), 0, 0])
        lesser, greater = grow(depth - 1), grow(depth - 1)
        nodes[number][2:] = greater, (lesser, greater)[random.integers(2)]
        return number

    roots = [grow(5) for _ in range(4)]
    feature, value, greater, unknown = zip(*nodes, strict=True)
    return Forest(features=FEATURES, roots=roots, feature=feature, value=value, greater=greater, unknown=unknown)


@pytest.mark.parametrize("seed", range(6))
def test_the_weights_are_the_mean_gains_over_all_orders_of_the_topics(seed):
    random = np.random.default_rng(seed)
    forest = random_forest(random)
    # Tenths, so that values lie right on the limits.
    values, reference = (
        {name: round(random.random(), 1) for name in FEATURES if random.random() < share} for share in (0.9, 0.4)
    )

    def log_odds(present):
        mixed = {name: (values if topic_of(name) in present else reference).get(name, np.nan) for name in FEATURES}
        return forest.log_odds({name: np.float32([value]) for name, value in mixed.items()}, 1)[0]

    topics = set(map(topic_of, FEATURES))
    orders = list(permutations(topics))
    expected = {
        topic: np.mean([log_odds(o[: o.index(topic) + 1]) - log_odds(o[: o.index(topic)]) for o in orders])
        for topic in topics
    }
    start, weights = shapley(forest, values, reference)
    assert len(topics) == 4
    assert start == pytest.approx(log_odds(()), abs=1e-5)
    assert {topic: weights.get(topic, 0) for topic in topics} == pytest.approx(expected, abs=1e-5)
