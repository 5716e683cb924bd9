"""Learn the weights of the edge types, and search for the objective, its hyperparameters and the similarity."""

from collections.abc import Sequence
from itertools import product

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit
from threadpoolctl import threadpool_limits

from graphres.errors import InputError
from graphres.evidence.absorbing import Part, Reals, parts_of, weights_of
from graphres.methods.collective.rounds import HOPELESS
from graphres.methods.labels.decisions import without_decisions
from graphres.methods.labels.examples import examples_of
from graphres.methods.walks.edges import Edges, by_scope, default_scores
from graphres.methods.walks.objective import Graph, Target, targets_of, value_and_gradient
from graphres.methods.walks.parameters import Calibration, Choice, EdgeType, Settings, Walk
from graphres.methods.walks.validation import Validation
from graphres.problem import Floats, Labels, Problem

# Work is counted in cells of matrices. The search makes many fits, so it takes only some of the parts.
_CELLS_TO_SEARCH, _CELLS_TO_LEARN, _CELLS_OF_OVERHEAD = 800_000, 20_000_000, 10_000
_QUICK_PART = 500
_STEPS = 25
_FEW_STEPS = 3
_MOST_MATCHES_SKIPPED = 0.01


def learn(problem: Problem, labels: Labels, settings: Settings) -> Walk:
    decided, problem = problem, without_decisions(problem)
    impression = default_scores(problem)
    examples = examples_of(decided, labels, None if impression is None else expit(impression))
    skips = impression is not None and (impression[examples.same] <= HOPELESS).mean() <= _MOST_MATCHES_SKIPPED
    edges = Edges(problem, impression, bool(skips))
    types = edges.types(settings)
    first = edges.log_weights(Walk(types=types, calibrations={"normalized": Calibration()}))
    parts = parts_of(len(labels), edges.pairs, first, settings.largest_part)
    known = examples.weight[edges.chosen] == 1
    parts = sorted((p for p in parts if known[p.pairs].any()), key=lambda p: max(len(p.mentions), _QUICK_PART))
    if not parts:
        raise InputError(
            "No walk connects two labelled mentions. Label more, or raise largest_part in [methods.walks]."
        )
    graphs, words = graphs_of(edges, _affordable(parts, _CELLS_TO_LEARN), types, settings.single_words)
    start = np.r_[_constant(parts, first), [kind.weight for kind in types.values()], np.zeros(len(words))]
    with threadpool_limits(1):
        trial = Validation(graphs[: len(_affordable(parts, _CELLS_TO_SEARCH))], labels, examples, edges.chosen)
        lessons, outcomes = targets_of(trial.graphs, trial.shown, problem.scope), []
        for objective, alpha, beta in product(settings.objectives, settings.alphas, settings.betas):
            choice = Choice(objective=objective, alpha=alpha, beta=beta)
            theta = fit(lessons, start, start, choice)
            outcomes.append((trial.judge(theta, settings.similarities), choice, theta))
        (_, similarity), choice, theta = max(outcomes, key=lambda outcome: outcome[0][0])
        tried, theta = theta, fit(targets_of(graphs, labels, problem.scope), start, theta, choice)
        calibrations = trial.calibrate(tried if trial.holds_out else theta, similarity)
    weights = theta[1:].tolist()
    return Walk(
        constant=theta[0],
        types={name: types[name].model_copy(update={"weight": w}) for name, w in zip(types, weights, strict=False)},
        words=by_scope(dict(zip(words, weights[len(types) :], strict=True))),
        calibrations=calibrations,
        skips_hopeless=bool(skips),
        chosen=choice,
    )


def graphs_of(
    edges: Edges, parts: Sequence[Part], types: dict[str, EdgeType], single_words: bool
) -> tuple[list[Graph], list[tuple[str, str]]]:
    shared, words = edges.shared_words(np.concatenate([part.pairs for part in parts]))
    if not single_words:
        shared, words = shared[:, :0], []
    graphs, start = [], 0
    for part in parts:
        table = np.array([edges.values(name, kind, part.pairs) for name, kind in types.items()], np.float32)
        graphs.append(Graph(part, table, shared[start : start + len(part.pairs)]))
        start += len(part.pairs)
    return graphs, words


def fit(lessons: Sequence[Target], centre: Reals, start: Reals, choice: Choice) -> Reals:
    """The ridge penalty draws theta towards `centre`, so that a few labels leave it near the default model."""
    if not lessons:
        return start
    # An edge type bears on every labelled mention and a word on a few. In these units their curvatures are alike.
    unit = np.ones(len(start))
    unit[: 1 + len(lessons[0].graph.table)] = min(1, 10 / np.sqrt(sum(len(lesson.sinks) for lesson in lessons)))

    def loss(scaled: Reals) -> tuple[float, Reals]:
        value, gradient = value_and_gradient(lessons, scaled * unit, choice.objective, choice.alpha)
        moved = scaled * unit - centre
        return choice.beta * float(moved @ moved) - value, (2 * choice.beta * moved - gradient) * unit

    limits = {"maxiter": _STEPS, "maxfun": _STEPS}
    return minimize(loss, start / unit, jac=True, method="L-BFGS-B", options=limits).x * unit


def _constant(parts: Sequence[Part], log_weights: Floats) -> float:
    """One that lets a typical walk take a few steps. A walk that goes everywhere has no gradient to learn by."""
    degrees = [
        np.bincount(np.r_[part.left, part.right], np.tile(weights_of(log_weights[part.pairs]), 2)) for part in parts
    ]
    return -float(np.log(max(np.median(np.concatenate(degrees)) / _FEW_STEPS, 1)))


def _affordable(parts: Sequence[Part], cells: int) -> Sequence[Part]:
    costs = np.cumsum([len(part.mentions) ** 2 + _CELLS_OF_OVERHEAD for part in parts])
    return parts[: max(1, int((costs <= cells).sum()))]
