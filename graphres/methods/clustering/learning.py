"""Learn the weights of the attributes, and search for alpha, the measure, the bootstrap and the threshold."""

from collections.abc import Callable, Collection

import numpy as np

from graphres.methods.clustering.attributes import Attributes
from graphres.methods.clustering.neighbourhoods import MEASURES
from graphres.methods.clustering.parameters import Learned, Settings
from graphres.methods.labels.examples import Examples
from graphres.problem import Floats, Problem

_TRIED = {"bootstrap": (1, 2, 4), "alpha": (0.0, 0.15, 0.3, 0.5, 0.7), "measure": tuple(MEASURES)}
_LOWEST_THRESHOLD = 0.08
_MOST_EXAMPLES, _PAIRS_TO_SEARCH = 300_000, 250_000
#: A setting is changed only if F1 gains more than this, as a smaller gain is chance.
_GAIN = 0.0005


def regress(attributes: Attributes, examples: Examples, settings: Settings) -> Learned:
    from sklearn.linear_model import LogisticRegression
    from threadpoolctl import threadpool_limits

    matches, others = (np.flatnonzero((examples.weight > 0) & (examples.same == same)) for same in (True, False))
    strides = [len(rows) // _MOST_EXAMPLES + 1 for rows in (matches, others)]
    rows = np.r_[matches[:: strides[0]], others[:: strides[1]]]
    weight = examples.weight[rows] * np.where(examples.same[rows], *strides)
    values = np.column_stack([column[rows] for column in attributes.columns.values()]).astype(np.float64)
    with threadpool_limits(1):
        line = LogisticRegression(C=3, solver="newton-cholesky")
        line.fit(np.c_[np.nan_to_num(values), np.isnan(values)], examples.same[rows], weight)
    slopes, unknown = (dict(zip(attributes.columns, half.tolist(), strict=True)) for half in np.split(line.coef_[0], 2))
    return Learned(settings=settings, intercept=line.intercept_[0], slopes=slopes, unknown=unknown)


def search(
    problem: Problem,
    examples: Examples,
    settings: Settings,
    fixed: Collection[str],
    levels: Callable[[Problem, Settings, float], Floats],
) -> Settings:
    """One setting at a time. A run down to a low threshold shows the result at every higher one."""
    part, examples = _some_scopes(problem, examples)

    def judged(tried: Settings) -> tuple[float, Settings]:
        f1, threshold = best_threshold(levels(part, tried, _LOWEST_THRESHOLD), examples)
        return f1, tried.model_copy(update={"threshold": threshold})

    best_f1, best = judged(settings)
    for name, values in _TRIED.items():
        start = getattr(best, name)
        for value in values if name not in fixed and (name != "measure" or best.alpha) else ():
            if value != start and (outcome := judged(best.model_copy(update={name: value})))[0] > best_f1 + _GAIN:
                best_f1, best = outcome
    return best


def best_threshold(levels: Floats, examples: Examples) -> tuple[float, float]:
    """The best F1, and a threshold halfway between the last level that it takes and the next."""
    known = examples.weight > 0
    distinct, place = np.unique(-levels[known].astype(np.float64), return_inverse=True)
    right, taken = (np.bincount(place, w[known]).cumsum() for w in (examples.weight * examples.same, examples.weight))
    f1 = np.where(-distinct >= _LOWEST_THRESHOLD, 2 * right / (taken + right[-1]), 0)
    best = int(f1.argmax())
    following = -distinct[best + 1] if best + 1 < len(distinct) else 0
    return float(f1[best]), float(max((following - distinct[best]) / 2, _LOWEST_THRESHOLD))


def _some_scopes(problem: Problem, examples: Examples) -> tuple[Problem, Examples]:
    """The smallest scopes that have labelled matches, as many as can be clustered a dozen times in a short while."""
    scope = problem.scope[problem.pairs.left]
    sizes, useful = np.bincount(scope), np.unique(scope[examples.same])
    useful = useful[np.argsort(sizes[useful], kind="stable")]
    kept = np.isin(scope, useful[: max(1, np.count_nonzero(sizes[useful].cumsum() <= _PAIRS_TO_SEARCH))])
    if kept.all():
        return problem, examples
    return problem.of_candidates(kept), Examples(examples.same[kept], examples.weight[kept], examples.unit[kept])
