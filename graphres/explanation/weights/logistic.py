"""Each column's coefficient times its centred and scaled value."""

from scipy.special import expit

from graphres.explanation.weights import LOG_ODDS, Weighing, by_topic
from graphres.methods import logistic
from graphres.model import Model
from graphres.problem import Problem


def weigh(problem: Problem, model: Model | None, pair: int) -> Weighing:
    regression = logistic.regression_of(problem, model)
    weights = by_topic(
        (name, term.weight * term.standardized(problem.evidence[name][[pair]])[0])
        for name, term in regression.terms.items()
        if name in problem.evidence
    )
    score = float(expit(regression.intercept + sum(weights.values())))
    return Weighing("log-odds", regression.intercept, "a pair of which nothing is known", weights, score, LOG_ODDS)
