"""Weight learning, by descent on the error of the MAP values themselves.

At the optimum the forces on each free variable cancel. Differentiating that equation tells how the values move with
the weights, at the price of one sparse linear solve. Weights are learned as logarithms, so they stay positive.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.optimize import minimize
from scipy.sparse.linalg import LinearOperator, cg
from scipy.special import expit

from graphres.methods.psl.inference import Field
from graphres.methods.psl.joins import Reals
from graphres.methods.psl.program import Program
from graphres.methods.psl.rules import Rule
from graphres.methods.psl.solver import Solution
from graphres.problem import Flags, Floats

#: No weight moves further than this factor from where it started.
_REACH = 20
#: Nor does one grow beyond this multiple of the median, since such a rule is as good as hard and slows inference.
_STIFFEST = 60
#: The loss is summed over pairs, so this pull towards the starting weights matters when labels are few.
_PULL = 1.0
#: The curvature that stands for a kink, as a multiple of the largest weight.
_RIGID = 100
#: A step of learning needs less exact values than a result does.
_ROUGHNESS = 30


@dataclass(frozen=True)
class Learned:
    """Rules and the values that they give. A match has the probability expit(slope * (value - midpoint))."""

    rules: list[Rule]
    midpoint: float
    slope: float
    values: Reals


def learn_weights(
    field: Field, rules: Sequence[Rule], same: Flags, weight: Floats, steps: int = 25
) -> tuple[Learned, Learned]:
    """The start, and the best of about `steps` inferences. Candidates with the weight 0 are not judged."""
    known = np.flatnonzero(weight)
    same, weight = same[known], weight[known]

    def reweighted(shifts: Reals) -> list[Rule]:
        return [
            rule if rule.weight is None else rule.weighted(rule.weight * float(np.exp(shift)))
            for rule, shift in zip(rules, shifts, strict=True)
        ]

    def loss(shifts: Reals) -> tuple[float, Reals]:
        solution = field.infer(trial := reweighted(shifts), _ROUGHNESS)
        error, slope, midpoint = _logistic(solution.values[known], same, weight)
        errors = np.zeros(len(solution.values))
        errors[known] = weight * slope * (expit(slope * (solution.values[known] - midpoint)) - same)
        gradient = weight_gradient(Program(trial, field.hinges), solution, errors)
        total = error + _PULL * float(shifts @ shifts) / 2
        tried.append((total, Learned(trial, midpoint, slope, solution.values)))
        return total, gradient + _PULL * shifts

    tried: list[tuple[float, Learned]] = []
    ceiling = _STIFFEST * np.median([rule.weight for rule in rules if rule.weight] or [1])
    bounds = [(-np.log(_REACH), np.log(np.clip(ceiling / (rule.weight or ceiling), 1, _REACH))) for rule in rules]
    # With every variable bounded, L-BFGS-B first steps by the whole gradient. Scaling makes that step a unit long.
    first, gradient = loss(np.zeros(len(rules)))
    if not len(rules):
        return tried[0][1], tried[0][1]
    scale = max(float(np.linalg.norm(gradient)), 1)

    def scaled(shifts: Reals) -> tuple[float, Reals]:
        value, slopes = loss(shifts) if shifts.any() else (first, gradient)
        return value / scale, slopes / scale

    minimize(scaled, np.zeros(len(rules)), jac=True, bounds=bounds, options={"maxfun": steps, "ftol": 1e-4})
    return tried[0][1], min(tried, key=lambda attempt: attempt[0])[1]


def _logistic(values: Reals, same: Flags, weight: Floats) -> tuple[float, float, float]:
    """The loss, slope and midpoint of the best logistic curve. A small penalty keeps the slope finite."""

    def loss(parameters: Reals) -> tuple[float, Reals]:
        slope, offset = parameters
        logits = slope * values + offset
        errors = weight * (expit(logits) - same)
        total = weight @ np.logaddexp(0, np.where(same, -logits, logits)) + 0.005 * slope**2
        return total, np.array([errors @ values + 0.01 * slope, errors.sum()])

    best = minimize(loss, [10.0, -5.0], jac=True, bounds=[(1, None), (None, None)])
    return float(best.fun), float(best.x[0]), float(-best.x[1] / best.x[0])


def weight_gradient(program: Program, solution: Solution, errors: Reals) -> Reals:
    """A loss's derivative by each rule's log weight, given `errors`, its derivative by each MAP value."""
    weights, squared, forces = program.weights, program.squared, solution.forces
    free = np.flatnonzero((solution.values > 1e-9) & (solution.values < 1 - 1e-9))
    active = np.flatnonzero(forces > 0)
    largest = max((rule.weight for rule in program.rules if rule.weight), default=1)
    at_kink = ~squared & (forces < weights)
    curvature = np.where(squared, 2 * weights, at_kink * _RIGID * largest)[active]
    matrix = program.hinges.matrix[active][:, free]
    ridge = 1e-9 * largest
    # Most rows have one variable, and only add to the diagonal.
    tying = np.diff(matrix.indptr) > 1
    ties, stiffness = matrix[tying], curvature[tying]
    alone = matrix.power(2).T @ (curvature * ~tying) + ridge
    hessian = LinearOperator(
        (len(free), len(free)), lambda v: ties.T @ (stiffness * (ties @ v)) + alone * v, dtype=float
    )
    diagonal = alone + ties.power(2).T @ stiffness
    response, _ = cg(hessian, errors[free], rtol=1e-3, maxiter=200, M=sparse.diags_array(1 / diagonal))
    effects = (forces * ~at_kink)[active] * (matrix @ response)
    return -np.bincount(program.hinges.rule[active], effects, len(program.rules)).astype(np.float64)
