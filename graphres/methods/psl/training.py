"""Weights from three quarters of the labels, and the threshold from the rest (Kouki et al. 2017, section V-B)."""

from collections.abc import Sequence

import numpy as np
from scipy.special import expit

from graphres.methods.labels.examples import Examples
from graphres.methods.psl.inference import infer, needed_field
from graphres.methods.psl.learning import Learned, learn_weights
from graphres.methods.psl.rules import Rule
from graphres.methods.psl.settings import Parameters, shipped_predicates
from graphres.methods.psl.thresholds import best_threshold, f1_after_matching
from graphres.problem import Flags, Floats, Problem

_FOLDS = 4
#: With fewer matches than this in the development fold, all labels serve for both weights and threshold.
_FEWEST_MATCHES = 20
#: Some dozens of weights need no more examples than this.
_MOST_EXAMPLES = 250_000
_THRESHOLDS = expit(np.linspace(-4.5, 2.5, 15))


def fit(problem: Problem, rules: Sequence[Rule], examples: Examples) -> tuple[Parameters, float]:
    """Weights that score single pairs better can still make worse entities. Then the starting weights stay."""
    learning, development = split(examples)
    part, same, weight = _around(problem, examples, learning)
    start, learned = learn_weights(needed_field(part, rules, shipped_predicates()), rules, same, weight)

    def merit(attempt: Learned) -> float:
        scores = _parameters(problem, attempt).probability(attempt.values)
        return float(f1_after_matching(part, scores, same, weight, _THRESHOLDS[::2]).max())

    parameters = _parameters(problem, max(learned, start, key=merit))
    part, same, weight = _around(problem, examples, development)
    scores = parameters.probability(infer(part, parameters.parsed(), shipped_predicates()))
    return parameters, best_threshold(part, scores, same, weight, _THRESHOLDS) or 0.5


def _parameters(problem: Problem, learned: Learned) -> Parameters:
    rules = [rule.weighted(float(f"{rule.weight:.4g}")) if rule.weight else rule for rule in learned.rules]
    return Parameters(
        rules=list(map(str, rules)),
        slope=round(learned.slope, 3),
        midpoint=round(learned.midpoint, 4),
        evidence=[name for name in problem.evidence if any(rule.uses(name) for rule in rules)],
    )


def split(examples: Examples) -> tuple[Flags, Flags]:
    """The examples to learn weights from, and the development fold. Each unit is in one of them at most."""
    known = examples.weight > 0
    rank = np.zeros(len(known), np.intp)
    rank[known] = np.unique(examples.unit[known], return_inverse=True)[1]
    turn, fold = np.divmod(rank, _FOLDS)
    used = known & (turn % -(-int(known.sum()) // _MOST_EXAMPLES) == 0)
    for chosen in (used, known):
        parts = chosen & (fold < _FOLDS - 1), chosen & (fold == _FOLDS - 1)
        if all(examples.same[part].sum() >= _FEWEST_MATCHES and not examples.same[part].all() for part in parts):
            return parts
    return known, known


def _around(problem: Problem, examples: Examples, chosen: Flags) -> tuple[Problem, Flags, Floats]:
    """The candidates among the reports of the chosen examples, which include their rivals and their relatives."""
    ours, theirs = problem.report[problem.pairs.left], problem.report[problem.pairs.right]
    reports, scope = np.union1d(ours[chosen], theirs[chosen]), problem.scope[problem.pairs.left]
    kept = np.isin(ours, reports) & np.isin(theirs, reports) & np.isin(scope, scope[chosen])
    return problem.of_candidates(kept), examples.same[kept], (examples.weight * chosen)[kept]
