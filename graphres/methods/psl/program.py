"""A ground hinge-loss Markov random field (Kouki et al. 2017, equations 1 and 2)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from graphres.methods.psl.joins import Reals
from graphres.methods.psl.rules import Rule
from graphres.problem import Flags, Floats, Ints


@dataclass(frozen=True)
class Hinges:
    """Row i is max(0, matrix[i] @ values + constant[i]), and stands for `copies[i]` groundings of rule `rule[i]`."""

    matrix: sparse.csr_array
    constant: Reals
    rule: Ints
    copies: NDArray[np.int8]

    @staticmethod
    def breakable(matrix: sparse.csr_array, constant: Reals, rule: int, copies: NDArray[np.int8]) -> "Hinges":
        """The rows that depend on a variable, and that some values from 0 to 1 can make positive."""
        matrix.sum_duplicates()
        matrix.eliminate_zeros()
        worst = matrix.maximum(0) @ np.ones(matrix.shape[1]) + constant
        kept = np.flatnonzero((np.diff(matrix.indptr) > 0) & (worst > 0))
        return Hinges(matrix[kept], constant[kept], np.full(len(kept), rule, np.int32), copies[kept])

    @staticmethod
    def stack(parts: Sequence["Hinges"], variables: int) -> "Hinges":
        empty = Hinges(sparse.csr_array((0, variables)), np.empty(0), np.empty(0, np.int32), np.empty(0, np.int8))
        parts = [empty, *parts]
        return Hinges(
            sparse.vstack([part.matrix for part in parts], format="csr"),
            np.concatenate([part.constant for part in parts]),
            np.concatenate([part.rule for part in parts]),
            np.concatenate([part.copies for part in parts]),
        )

    def given(self, observed: Floats, hard: bool) -> "Hinges":
        """One rule's rows, with a constant for each variable that `observed` has a value for."""
        free = np.isnan(observed)
        if free.all() or not len(self.rule):
            return self
        matrix = sparse.csr_array(self.matrix @ sparse.diags_array(free.astype(np.float64)))
        constant = self.constant + self.matrix @ np.nan_to_num(observed)
        if hard:
            # A decision outranks even a hard rule, which then asks only for as much as is still possible.
            least = matrix.minimum(0) @ np.ones(len(free)) + constant
            constant -= np.where(abs(self.matrix) @ ~free > 0, least.clip(0), 0)
        return Hinges.breakable(matrix, constant, int(self.rule[0]), self.copies)

    def distances(self, values: Reals) -> Reals:
        """Each row's distance to satisfaction."""
        return np.maximum(self.matrix @ values + self.constant, 0)


@dataclass(frozen=True)
class Program:
    rules: Sequence[Rule]
    hinges: Hinges

    @property
    def weights(self) -> Reals:
        """Each row's weight, which is infinite if the row is a hard constraint."""
        by_rule = np.array([np.inf if rule.weight is None else rule.weight for rule in self.rules])
        return by_rule[self.hinges.rule] * self.hinges.copies

    @property
    def squared(self) -> Flags:
        return np.array([rule.squared for rule in self.rules], np.bool_)[self.hinges.rule]

    def objective(self, values: Reals) -> float:
        """The weighted sum of the soft potentials, which MAP inference minimizes."""
        distances, weights = self.hinges.distances(values), self.weights
        soft = np.isfinite(weights)
        return float(weights[soft] @ np.where(self.squared, distances**2, distances)[soft])
