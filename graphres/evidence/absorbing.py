"""Absorbing random walks over the candidates (Sandler et al. 2009, section 2).

Each mention has an edge of weight 1 to a sink of its own. Only the ratio to the other edges matters, so the paper's
sink weight is a constant term in theirs. The walk from i ends in j's sink with the probability A = (I + D - W)^-1.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import cho_factor, cho_solve, lapack
from threadpoolctl import threadpool_limits

from graphres.compiled import Loop, within_loops
from graphres.problem import Floats, Ints, Pairs

Reals = NDArray[np.float64]
Similarity = Literal["absorption", "resistance", "normalized", "correlation"]

#: No matrix with more rows than this is ever factored.
LARGEST_PART = 2000
_SMALL_PART = 64
_FEWEST_TO_CORRELATE = 12
#: Beyond these logarithms of a weight, the sink would be lost in rounding.
LIGHTEST, HEAVIEST = -25.0, 14.0


@dataclass(frozen=True)
class Part:
    """Mentions that no walk leaves. `pairs` are numbers of candidates, and `left` and `right` places in `mentions`."""

    mentions: Ints
    #: A part holds several small components, as a matrix for each would cost more time than it saves.
    component: Ints
    pairs: Ints
    left: Ints
    right: Ints

    def system(self, weights: Reals) -> Reals:
        """I + D - W, of which only the upper triangle is filled in."""
        size = len(self.mentions)
        matrix = np.zeros((size, size))
        matrix[self.left, self.right] = -weights
        np.fill_diagonal(matrix, 1 - matrix.sum(0) - matrix.sum(1))
        return matrix

    def absorbed_at(self, weights: Reals, sinks: Ints) -> Reals:
        """Those columns of A, by a Cholesky factor."""
        unit = np.zeros((len(self.mentions), len(sinks)), order="F")
        unit[sinks, np.arange(len(sinks))] = 1
        factor = cho_factor(self.system(weights).T, lower=True, overwrite_a=True, check_finite=False)
        return cho_solve(factor, unit, overwrite_b=True, check_finite=False)

    def absorption(self, weights: Reals) -> Reals:
        factor = lapack.dpotrf(self.system(weights).T, lower=True, overwrite_a=True)[0]
        half = lapack.dpotri(factor, lower=True, overwrite_c=True)[0]
        return half + np.tril(half, -1).T


def weights_of(log_weights: Floats | Reals) -> Reals:
    return np.exp(log_weights.clip(LIGHTEST, HEAVIEST), dtype=np.float64)


def parts_of(mentions: int, pairs: Pairs, log_weights: Floats, largest: int = LARGEST_PART) -> list[Part]:
    """The connected components. One that is too large is cut at its lightest edges, which then belong to no part."""
    component = _join(mentions, pairs.left, pairs.right, np.arange(len(pairs)), mentions)
    if np.bincount(component).max(initial=0) > largest:
        component = _join(mentions, pairs.left, pairs.right, np.argsort(-log_weights, kind="stable"), largest)
    sizes = np.bincount(component, minlength=mentions)
    small = (sizes > 1) & (sizes < min(_SMALL_PART, largest // 2))
    packed = mentions + np.cumsum(sizes * small) // min(_SMALL_PART, largest // 2)
    part = np.where(small, packed, np.where(sizes > 1, np.arange(mentions), -1))[component]
    inside = np.flatnonzero(component[pairs.left] == component[pairs.right])
    place, parts = np.zeros(mentions, np.int32), []
    members = _grouped(np.flatnonzero(part >= 0), part)
    for rows, numbers in zip(members, _grouped(inside, part[pairs.left]), strict=True):
        place[rows] = np.arange(len(rows))
        parts.append(Part(rows, component[rows], numbers, place[pairs.left[numbers]], place[pairs.right[numbers]]))
    return parts


def similarities(parts: Sequence[Part], log_weights: Floats, wanted: Sequence[Similarity]) -> dict[str, Floats]:
    """For each candidate, on a scale without bounds or from -1 to 1. Only "normalized" is never NaN.

    absorption: log A_ij, the paper's similarity. resistance: minus the logarithm of its squared distance.
    normalized: the log-odds of A_ij / sqrt(A_ii A_jj). For two mentions alone, or for any number with equal edges,
    that is the edge's own log weight. correlation: of the logarithms of where the two mentions' walks end.
    """
    found: dict[str, Floats] = {name: np.full(len(log_weights), np.nan, np.float32) for name in wanted}
    if "normalized" in found:
        found["normalized"][:] = log_weights.clip(LIGHTEST, HEAVIEST)
    # With more threads, the last digits would depend on their number.
    with threadpool_limits(1):
        for part in parts:
            ends = part.absorption(weights_of(log_weights[part.pairs]))
            for name in wanted:
                found[name][part.pairs] = _similarity(name, part, ends)
    return found


def _similarity(name: Similarity, part: Part, ends: Reals) -> Reals:
    if name == "correlation":
        return _correlation(part, ends)
    between, own = ends[part.left, part.right].clip(1e-30), ends.diagonal()
    if name == "absorption":
        return np.log(between)
    if name == "resistance":
        return -np.log((own[part.left] + own[part.right] - 2 * between).clip(1e-30))
    return np.log(between / (np.sqrt(own[part.left] * own[part.right]) - between).clip(1e-30))


def _correlation(part: Part, ends: Reals) -> Reals:
    """A_ij is small between any two papers of a prolific author, and this is not."""
    together = part.component[:, None] == part.component
    size, others = together.sum(1), ends.astype(np.float32)
    np.fill_diagonal(others, 0)
    # Most walks end where they start, which says nothing about the mention.
    np.fill_diagonal(others, others.max(1))
    logs = np.log(others.clip(1e-30)) * together
    logs = (logs - (logs.sum(1) / size).astype(np.float32)[:, None]) * together
    spread = np.linalg.norm(logs, axis=1)
    known = (size >= _FEWEST_TO_CORRELATE) & (spread > 1e-2)
    logs /= np.where(known, spread, 1)[:, None]
    return np.where(known[part.left] & known[part.right], (logs @ logs.T)[part.left, part.right], np.nan)


def _grouped(items: NDArray[np.intp], group: Ints) -> list[Ints]:
    ordered = items[np.argsort(group[items], kind="stable")].astype(np.int32)
    return np.split(ordered, np.flatnonzero(np.diff(group[ordered])) + 1) if len(items) else []


@Loop
def _join(mentions: int, left: Any, right: Any, order: Any, largest: int) -> Any:
    """Kruskal's algorithm, without the edges that would make a component too large."""
    leader, size = np.arange(mentions).astype(np.int32), np.ones(mentions, np.int32)
    for pair in order:
        one, other = _find(leader, left[pair]), _find(leader, right[pair])
        if one != other and size[one] + size[other] <= largest:
            leader[max(one, other)] = min(one, other)
            size[min(one, other)] += size[max(one, other)]
    for mention in range(mentions):
        leader[mention] = _find(leader, mention)
    return leader


@within_loops
def _find(leader: Any, mention: int) -> int:
    while leader[mention] != mention:
        leader[mention] = leader[leader[mention]]
        mention = leader[mention]
    return mention
