"""What outranks any support: an identifier, or several facts that cannot all hold of one person.

Relatives and reports that match make a pair likelier, but they cannot make a first wife the second.
"""

import numpy as np
import polars as pl

from graphres.evidence.distinct import coded
from graphres.evidence.memo import Memo
from graphres.evidence.people.contradictions import MOST_FORGIVEN, contradictions, other_day_and_mailbox
from graphres.evidence.people.kin import Kin
from graphres.problem import Evidence, Ints, Problem, prepared
from graphres.values.columns import identifier_columns

#: 1 where two mentions share an identifier.
SAME_IDENTIFIER = "same_identifier"
#: The log-odds that a pair cannot exceed, where that is under 0.
CEILING = "ceiling"
_DIFFERENT_IDENTIFIERS = 10.0
#: The least share of matches in which a reliable identifier is equal.
_RELIABLE = 0.95


def compare_certainties(problem: Problem) -> Evidence:
    left, right = problem.pairs.left, problem.pairs.right
    shared = np.full(len(left), np.nan, np.float32)
    cost = np.zeros(len(left))
    for name, (codes, share_one) in _identifiers(problem).items():
        shared = np.fmax(shared, equal := share_one(codes[left], codes[right])[""])
        cost += _DIFFERENT_IDENTIFIERS * (equal == 0) * _is_reliable(problem, name)
    if problem.profile.subject == "people" and not problem.profile.cited_names:
        # The estimated weights know how often each fact is wrong. Only the support of relatives could outvote them.
        counts = Kin.of(problem).counts
        pairs = np.flatnonzero((counts[left] > 0) & (counts[right] > 0)) if problem.estimates else slice(None)
        clashes = other_day_and_mailbox(problem)
        clashes[pairs] = np.maximum(clashes[pairs], contradictions(problem.with_pairs(problem.pairs[pairs])))
        cost += clashes
    ceiling = np.where((cost > MOST_FORGIVEN) & (shared != 1), MOST_FORGIVEN - cost, np.nan)
    return {SAME_IDENTIFIER: shared, CEILING: ceiling.astype(np.float32)}


def _is_reliable(problem: Problem, identifier: str) -> bool:
    """Unless the data shows that it is often mistyped."""
    rates = problem.estimates.rates.get(f"column_{identifier}") if problem.estimates else None
    return rates is None or rates[0][0] > _RELIABLE


@prepared
def _identifiers(problem: Problem) -> dict[str, tuple[Ints, Memo]]:
    def comparison(values: pl.Series) -> tuple[Ints, Memo]:
        distinct, codes = coded(values)
        lists = distinct.str.split("|")

        def share_one(one: Ints, other: Ints) -> Evidence:
            return {"": (lists.gather(one).list.set_intersection(lists.gather(other)).list.len() > 0).to_numpy()}

        return codes, Memo(share_one)

    return {values.name: comparison(values) for values in identifier_columns(problem.mentions, problem.profile)}
