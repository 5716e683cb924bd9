"""Judge weights by labels that they were not learned from.

The paper judges by the training labels. With a weight for each word, those are always ranked nearly perfectly.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import average_precision_score

from graphres.evidence.absorbing import Reals, Similarity, similarities
from graphres.methods.labels.examples import Examples
from graphres.methods.walks.objective import Graph
from graphres.methods.walks.parameters import Calibration
from graphres.problem import UNLABELLED, Floats, Ints, Labels

_HELD_OUT = 1 / 3
_FEWEST_OF_A_KIND = 10


class Validation:
    """`shown` are the labels to learn from. Where too few would be left to judge by, none is held out."""

    def __init__(self, graphs: Sequence[Graph], labels: Labels, examples: Examples, chosen: Ints) -> None:
        self.graphs, self._parts, start = graphs, [], 0
        for graph in graphs:
            self._parts.append(replace(graph.part, pairs=np.arange(len(graph.part.pairs), dtype=np.int32) + start))
            start += len(graph.part.pairs)
        candidates = chosen[np.concatenate([graph.part.pairs for graph in graphs])]
        left, right = np.concatenate([part.mentions[[part.left, part.right]] for part in self._parts], axis=1)
        self._same, self._weight = examples.same[candidates], examples.weight[candidates]
        held_out = np.random.default_rng(0).random(len(labels)) < _HELD_OUT
        unseen = self._weight * (held_out[left] & held_out[right])
        enough = np.bincount(self._same[unseen > 0], minlength=2).min() >= _FEWEST_OF_A_KIND
        self.holds_out = bool(enough)
        self.shown = np.where(held_out & enough, UNLABELLED, labels)
        self._weight = unseen if enough else self._weight

    def judge(self, theta: Reals, wanted: Sequence[Similarity]) -> tuple[float, Similarity]:
        """The best average precision, and the similarity that has it."""
        found, judged = self._similarities(theta, wanted), self._weight > 0
        same, weight = self._same[judged], self._weight[judged]

        def precision(name: Similarity) -> float:
            values = found[name][judged]
            if not same.any():
                return 0
            return average_precision_score(same, np.nan_to_num(values, nan=-1e3), sample_weight=weight)

        return max(((precision(name), name) for name in wanted), key=lambda outcome: outcome[0])

    def calibrate(self, theta: Reals, best: Similarity) -> dict[Similarity, Calibration]:
        """Platt's scaling. "normalized" is for the pairs that lack the best similarity."""
        names = list(dict.fromkeys((best, "normalized")))
        calibrations: dict[Similarity, Calibration] = {}
        for name, values in zip(names, self._similarities(theta, names).values(), strict=True):
            known = (self._weight > 0) & ~np.isnan(values)
            same = self._same[known]
            if same.any() and not same.all():
                # In units of their own spread, or the penalty would flatten the line where similarities lie close.
                centre, unit = float(values[known].mean()), float(values[known].std()) + 1e-6
                scaled = (values[known, None].astype(np.float64) - centre) / unit
                line = LogisticRegression(C=1000).fit(scaled, same, self._weight[known])
                if (slope := line.coef_[0, 0] / unit) > 0:
                    calibrations[name] = Calibration(slope=slope, intercept=line.intercept_[0] - slope * centre)
            if name == "normalized" and name not in calibrations:
                # The labels draw no line, as where every edge is a match. A typical edge gets their share of matches.
                odds = (same.sum() + 1) / ((~same).sum() + 1)
                calibrations[name] = Calibration(intercept=float(np.log(odds) - np.median(values[known])))
        return calibrations

    def _similarities(self, theta: Reals, wanted: Sequence[Similarity]) -> dict[str, Floats]:
        return similarities(self._parts, np.concatenate([graph.log_weights(theta) for graph in self.graphs]), wanted)
