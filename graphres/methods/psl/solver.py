"""Exact MAP inference in a ground program, by the method of multipliers with coordinate descent.

A row at distance d pushes on its variables with the force clip(multiplier + stiffness * d, 0, limit). For a squared
hinge that is its derivative, with no multiplier and no limit. For a linear hinge the limit is its weight, a hard
constraint has none, and their multipliers are set to the forces until they stop changing (Rockafellar 1976). So a
program of squared hinges is solved in a single descent. Each connected component stops when it has converged.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from graphres.compiled import Loop
from graphres.errors import InputError
from graphres.methods.psl.joins import Reals
from graphres.methods.psl.program import Program
from graphres.problem import Flags

#: The largest net force that is left on a variable, as a share of the median weight.
_TOLERANCE = 1e-4
_STIFFNESS = 10
_SWEEPS_PER_UPDATE = 200
#: Most variables settle at once. One that is found at rest is left out of the next sweeps, up to this many.
_LONGEST_REST = 15
_MOST_SWEEPS = 50_000
_BROKEN = 1e-2


@dataclass(frozen=True)
class Solution:
    """The MAP values, and each row's force: the derivative of its weighted potential, or its Lagrange multiplier."""

    values: Reals
    forces: Reals
    converged: bool


def solve(program: Program, start: Solution | None = None, roughness: float = 1) -> Solution:
    """`start` is the solution of a program whose rows are the first of this one's. `roughness` widens the tolerance."""
    hinges, weights, squared = program.hinges, program.weights, program.squared
    scale = float(np.median([rule.weight for rule in program.rules if rule.weight] or [1]))
    values, multipliers = np.zeros(hinges.matrix.shape[1]), np.zeros(len(weights))
    if start:
        values[:], multipliers[: len(start.forces)] = start.values, start.forces
    multipliers[squared] = 0
    stiffness = np.where(squared, 2 * weights, _STIFFNESS * np.where(np.isinf(weights), scale, weights))
    limits = np.where(squared, np.inf, weights)
    pressure = multipliers + stiffness * (hinges.matrix @ values + hinges.constant)
    columns = hinges.matrix.tocsc()
    by_variable = (columns.indptr.astype(np.int64), columns.indices.astype(np.int32, copy=False), columns.data)
    converged, tolerance = True, _TOLERANCE * scale * roughness
    for variables, rows in _batches(hinges.matrix, ~squared):
        if not _minimize.compiled(
            variables, rows, *by_variable, stiffness, limits, multipliers, pressure, values, tolerance
        ):
            converged = False
            broken = rows[np.isinf(weights[rows]) & (hinges.distances(values)[rows] > _BROKEN)]
            if faults := [f"{program.rules[n].place}: {program.rules[n]}" for n in np.unique(hinges.rule[broken])]:
                raise InputError.listing(
                    ["These hard rules could not all be kept on this data:", *faults], "Give one of them a weight."
                )
    return Solution(values, np.clip(pressure, 0, limits), converged)


def _batches(matrix: sparse.csr_array, kinked: Flags) -> list[tuple[NDArray[np.intp], NDArray[np.intp]]]:
    """The variables of each component, and its rows that have a multiplier. Lone variables go together."""
    size, firsts = matrix.shape[1], matrix.indices[matrix.indptr[:-1]]
    origins = np.repeat(firsts, np.diff(matrix.indptr))
    tied = origins != matrix.indices
    ties = sparse.coo_array((np.ones(tied.sum(), np.bool_), (origins[tied], matrix.indices[tied])), shape=(size, size))
    _, component = connected_components(ties, directed=False)
    _, component = np.unique(np.where(np.bincount(component)[component] > 1, component, -1), return_inverse=True)

    def grouped(members: NDArray[np.intp], groups: NDArray[np.intp]) -> list[NDArray[np.intp]]:
        counts = np.bincount(groups, minlength=component.max(initial=0) + 1)
        return np.split(members[np.argsort(groups, kind="stable")], counts.cumsum()[:-1])

    rows = np.flatnonzero(kinked)
    return list(zip(grouped(np.arange(size), component), grouped(rows, component[firsts[rows]]), strict=True))


@Loop
def _minimize(
    variables: NDArray[np.intp],
    kinked: NDArray[np.intp],
    starts: NDArray[np.int64],
    rows: NDArray[np.int32],
    coefficients: Reals,
    stiffness: Reals,
    limits: Reals,
    multipliers: Reals,
    pressure: Reals,
    values: Reals,
    tolerance: float,
) -> bool:
    """`pressure` is each row's force before it is clipped. It changes in place, as do `multipliers` and `values`.

    It is always compiled, as even a small program takes thousands of sweeps.
    """
    change, sweeps = 0.0, 0
    rest, due = np.zeros(len(variables), np.int64), np.zeros(len(variables), np.int64)
    for sweep in range(_MOST_SWEEPS):
        worst, complete = 0.0, True
        for place, j in enumerate(variables):
            if due[place] > sweep:
                complete = False
                continue
            rest[place] = min(2 * rest[place] + 1, _LONGEST_REST)
            # Newton's method on a rising piecewise-linear slope, with bisection when a step leaves the bracket.
            low, high, step = -1.0, 2.0, 0.0
            for attempt in range(50):
                slope, curvature = 0.0, 1e-12
                for k in range(starts[j], starts[j + 1]):
                    i, coefficient = rows[k], coefficients[k]
                    pull = stiffness[i] * coefficient
                    pressure[i] = force = pressure[i] + pull * step
                    slope += coefficient * min(max(force, 0.0), limits[i])
                    curvature += pull * coefficient * ((force > 0) & (force < limits[i]))
                value = values[j] = min(max(values[j] + step, 0.0), 1.0)
                if abs(slope) < tolerance / 2 or value == (0 if slope > 0 else 1):
                    break
                if attempt == 0:
                    worst, rest[place] = max(worst, abs(slope)), 0
                low, high = (low, value) if slope > 0 else (value, high)
                target = min(max(value - slope / curvature, 0.0), 1.0)
                step = (target if low < target < high else (max(low, 0.0) + min(high, 1.0)) / 2) - value
            due[place] = sweep + 1 + rest[place]
        sweeps += 1
        settled = worst < max(tolerance, change / 10)
        if settled:
            due[:] = 0
        if (complete and settled) or sweeps == _SWEEPS_PER_UPDATE:
            change, sweeps = 0.0, 0
            for i in kinked:
                difference = min(max(pressure[i], 0.0), limits[i]) - multipliers[i]
                multipliers[i] += difference
                pressure[i] += difference
                change = max(change, abs(difference))
            if complete and max(worst, change) < tolerance:
                return True
    return False
