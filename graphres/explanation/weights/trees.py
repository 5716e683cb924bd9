"""Exact Shapley values of a forest against one reference (interventional TreeSHAP, Lundberg et al. 2020).

The players are topics, so the columns of a topic take the pair's values together or not at all.
"""

from collections import defaultdict
from collections.abc import Mapping
from math import comb

import numpy as np

from graphres.explanation.topics import Topic, topic_of
from graphres.explanation.weights import Weights
from graphres.methods.collective.forest import Forest
from graphres.methods.collective.vectorized import LEAF


def shapley(forest: Forest, values: Mapping[str, float], reference: Mapping[str, float]) -> tuple[float, Weights]:
    """The forest's log-odds for the reference, and each topic's share of the way from there to those for `values`.

    A column that a mapping lacks is unknown.
    """
    topics = [topic_of(name) for name in forest.features]
    # The forest compares in single precision, and a value can lie right on a limit.
    limits = np.array(forest.value, np.float32).tolist()
    own, usual = (
        np.array([side.get(name, np.nan) for name in forest.features], np.float32).tolist()
        for side in (values, reference)
    )
    start, weights = 0.0, defaultdict[Topic, float](float)

    def child(node: int, value: float) -> int:
        return (
            node + 1
            if value <= limits[node]
            else forest.greater[node]
            if value > limits[node]
            else forest.unknown[node]
        )

    # A leaf is reached by the coalitions that have all of `present` and none of `absent`.
    waiting = [(root, frozenset[Topic](), frozenset[Topic]()) for root in forest.roots]
    while waiting:
        node, present, absent = waiting.pop()
        if (feature := forest.feature[node]) == LEAF:
            start += limits[node] * (not present)
            share = limits[node] / comb(len(present) + len(absent), len(present))
            for topic in present:
                weights[topic] += share / len(present)
            for topic in absent:
                weights[topic] -= share / len(absent)
            continue
        topic, ours, theirs = topics[feature], child(node, own[feature]), child(node, usual[feature])
        if ours == theirs or topic in present:
            waiting.append((ours, present, absent))
        elif topic in absent:
            waiting.append((theirs, present, absent))
        else:
            waiting += [(ours, present | {topic}, absent), (theirs, present, absent | {topic})]
    return start, dict(weights)
