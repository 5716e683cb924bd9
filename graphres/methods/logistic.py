"""Logistic regression on centred and scaled evidence (Gemmell et al. 2011, section 3.5).

A column is centred halfway between its means for matches and for non-matches. A missing value stands at that
centre, so it counts as neither agreement nor disagreement.
"""

import numpy as np
from pydantic import Field
from scipy.special import expit

from graphres.errors import InputError
from graphres.methods import collective
from graphres.methods.pseudo_labels.from_default_model import default_model_examples
from graphres.methods.strict import StrictModel
from graphres.model import RETRAIN, Model
from graphres.problem import Floats, Labels, Problem, Scores

NAME = "logistic"
COMPARISONS: tuple[str, ...] = ()

#: Of the matches, and of the non-matches, at most about this many are fitted.
_MOST_EXAMPLES = 60_000
#: No value counts as more than this many standard deviations from its centre.
_FURTHEST = 4


class Term(StrictModel):
    """It adds weight * (value - centre) / scale to the log-odds, so the weights of columns can be compared."""

    weight: float = 0
    centre: float
    scale: float = Field(gt=0)

    def standardized(self, values: Floats) -> Floats:
        return np.nan_to_num(((values - self.centre) / self.scale).clip(-_FURTHEST, _FURTHEST))


class Regression(StrictModel):
    intercept: float
    terms: dict[str, Term]


def regression_of(problem: Problem, model: Model | None) -> Regression:
    """The model's, or one that imitates the default model."""
    if model:
        regression = model.parsed(Regression)
        if regression.terms and regression.terms.keys().isdisjoint(problem.evidence):
            raise InputError(f"The data has none of the evidence that the model was trained on. {RETRAIN}")
        return regression
    if not collective.default_model(problem):
        raise InputError(
            f'Without labels, {NAME} imitates a default model, and the profile "{problem.profile.name}" has none.\n'
            f"Let it extend a shipped profile, or make a model with `graphres train --method {NAME}`."
        )
    return fit(problem, collective.score(problem, None).values, np.ones(len(problem.pairs), np.float32))


def score(problem: Problem, model: Model | None) -> Scores:
    regression = regression_of(problem, model)
    log_odds = np.full(len(problem.pairs), regression.intercept)
    for name, term in sorted(regression.terms.items()):
        if name in problem.evidence:
            log_odds += term.weight * term.standardized(problem.evidence[name])
    return Scores(expit(log_odds).astype(np.float32), model.threshold if model else 0.5)


def train(problem: Problem, labels: Labels) -> Model:
    examples = default_model_examples(problem, labels)
    regression = fit(problem, examples.same.astype(np.float32), examples.weight)
    if not regression.terms:
        raise InputError("No evidence differs between the labelled candidates. Check `evidence` in the profile.")
    return Model(method=NAME, profile=problem.profile.name, parameters=regression.model_dump())


def fit(problem: Problem, chance: Floats, weight: Floats) -> Regression:
    """A candidate counts as a match with its `chance`, and as a non-match with the rest."""
    from sklearn.linear_model import LogisticRegression

    random, classes = np.random.default_rng(0), []
    for share in (chance.clip(1e-6), (1 - chance).clip(1e-6)):
        # Light examples are thinned out, and those that stay weigh that much more.
        shares = weight * share.astype(np.float64)
        kept = (shares * _MOST_EXAMPLES / shares.sum()).clip(max=1)
        rows = np.flatnonzero(random.random(len(kept)) < kept)
        classes.append((rows, shares[rows] / kept[rows]))
    rows, weights = (np.concatenate(parts) for parts in zip(*classes, strict=True))
    same = np.arange(len(rows)) < len(classes[0][0])
    balanced = weights / np.where(same, weights[same].sum(), weights[~same].sum())
    terms = {name: term for name, values in problem.evidence.items() if (term := _term(values[rows], same, balanced))}
    if not terms:
        return Regression(intercept=np.log(weights[same].sum() / weights[~same].sum()), terms={})
    table = np.array([term.standardized(problem.evidence[name][rows]) for name, term in terms.items()], np.float64)
    fitted = LogisticRegression(solver="newton-cholesky", tol=1e-7).fit(table.T, same, weights)
    for name, coefficient in zip(list(terms), fitted.coef_[0], strict=True):
        terms[name] = terms[name].model_copy(update={"weight": round(float(coefficient), 5)})
    strongest_first = sorted(terms.items(), key=lambda item: (-abs(item[1].weight), item[0]))
    return Regression(intercept=round(float(fitted.intercept_[0]), 5), terms=dict(strongest_first))


def _term(values: Floats, same: np.ndarray, weights: np.ndarray) -> Term | None:
    known = np.isfinite(values)
    if not known.any() or np.ptp(values[known]) == 0:
        return None
    sides = [side for side in (known & same, known & ~same) if side.any()]
    centre = np.mean([np.average(values[side], weights=weights[side]) for side in sides])
    scale = np.sqrt(np.average((values[known] - centre) ** 2, weights=weights[known]))
    return Term(centre=float(centre), scale=float(scale))


def check_model(model: Model, origin: str) -> None:
    model.parsed(Regression, origin)
