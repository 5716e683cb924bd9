"""The graph's edges, with log-linear weights (Sandler et al. 2009, equation 5)."""

from collections.abc import Mapping

import numpy as np
import polars as pl
from scipy.sparse import csr_array, vstack

from graphres.errors import InputError
from graphres.evidence.absorbing import HEAVIEST
from graphres.methods import collective
from graphres.methods.collective.rounds import HOPELESS, Rounds, run_rounds
from graphres.methods.labels.decisions import verdicts
from graphres.methods.walks.parameters import DEFAULT_MODEL, EdgeType, Settings, Walk
from graphres.problem import Floats, Ints, Pairs, Problem

_PAIRS_AT_ONCE = 200_000
_SPAN_OF_LOG_ODDS = 4.0


def default_scores(problem: Problem) -> Floats | None:
    """Each pair's log-odds from its own evidence alone, if the profile has a default model."""
    model = collective.default_model(problem)
    return run_rounds(problem, Rounds(forests=Rounds.of(model).forests[:1])).log_odds if model else None


class Edges:
    """An edge for each of the `chosen` candidates. A pair decided same has the heaviest, and different has none."""

    def __init__(self, problem: Problem, impression: Floats | None, skips_hopeless: bool) -> None:
        self._problem = problem
        self._columns = problem.evidence | ({} if impression is None else {DEFAULT_MODEL: impression})
        skipping = skips_hopeless and impression is not None
        decided = verdicts(problem)
        hopeful = self._columns[DEFAULT_MODEL] > HOPELESS if skipping else True
        self.chosen = np.flatnonzero(np.where(np.isnan(decided), hopeful, decided == 1)).astype(np.int32)
        self._certain = decided[self.chosen] == 1
        self.pairs = Pairs(problem.pairs.left[self.chosen], problem.pairs.right[self.chosen])

    def types(self, settings: Settings) -> dict[str, EdgeType]:
        """Where learning starts: only the default model has a weight, and each other type has a span of about 1."""
        names = list(self._problem.evidence) if settings.edges is None else settings.edges
        types = {}
        for name in sorted(set(names) & self._problem.evidence.keys()):
            values = self._columns[name][self.chosen]
            values = values[np.isfinite(values)]
            if len(values) and (span := np.ptp(np.quantile(values, (0.001, 0.999))) or np.ptp(values)):
                types[name] = EdgeType(mean=float(values.mean(dtype=np.float64)), span=float(span))
        if DEFAULT_MODEL in self._columns:
            types[DEFAULT_MODEL] = EdgeType(weight=_SPAN_OF_LOG_ODDS, span=_SPAN_OF_LOG_ODDS)
        if not types:
            raise InputError(
                "The candidates differ in none of the evidence that walks would make edges of.\n"
                "Check `evidence` in the profile, and `edges` under [methods.walks]."
            )
        return types

    def values(self, name: str, kind: EdgeType, edges: Ints | slice) -> Floats:
        chosen = self.chosen[edges]
        if name not in self._columns:
            return np.zeros(len(chosen), np.float32)
        return np.nan_to_num((self._columns[name][chosen] - kind.mean) / kind.span, posinf=0, neginf=0)

    def log_weights(self, walk: Walk) -> Floats:
        sums = np.full(len(self.pairs), walk.constant, np.float32)
        for name, kind in walk.types.items():
            sums += kind.weight * self.values(name, kind, slice(None))
        if walk.words:
            shared, words = self.shared_words(np.arange(len(self.pairs), dtype=np.int32))
            weights = [walk.words.get(scope, {}).get(word, 0) for scope, word in words]
            sums += shared @ np.array(weights, np.float32)
        sums[self._certain] = HEAVIEST
        return sums

    def shared_words(self, edges: Ints) -> tuple[csr_array, list[tuple[str, str]]]:
        """A row for each edge, and a column for each scope and word (or co-author) that both ends of one have."""
        problem = self._problem
        if "authors" not in problem.profile.evidence or not len(edges):
            return csr_array((len(edges), 0), dtype=np.float32), []
        from graphres.evidence.authors.papers import Papers

        bags, left = Papers(problem).tokens(), self.pairs.left[edges]
        one, other = problem.report[left], problem.report[self.pairs.right[edges]]
        parts = [slice(start, start + _PAIRS_AT_ONCE) for start in range(0, len(edges), _PAIRS_AT_ONCE)]
        both = vstack([bags.has[one[part]] * bags.has[other[part]] for part in parts], format="csr")
        scope = np.repeat(problem.scope[left], np.diff(both.indptr)).astype(np.int64)
        used, columns = np.unique(scope << 32 | both.indices, return_inverse=True)
        scopes = problem.mentions["scope"].fill_null("").unique().sort()
        words = pl.DataFrame({"scope": scopes.gather(used >> 32), "word": bags.words.gather(used & 0xFFFFFFFF)})
        return csr_array((both.data, columns, both.indptr), (len(edges), len(used))), words.rows()


def by_scope(weights: Mapping[tuple[str, str], float]) -> dict[str, dict[str, float]]:
    """As a model holds them, without those that make no difference."""
    nested: dict[str, dict[str, float]] = {}
    for (scope, word), weight in weights.items():
        if rounded := round(weight, 2):
            nested.setdefault(scope, {})[word] = rounded
    return nested
