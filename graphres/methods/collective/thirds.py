"""The loops over the third mentions that bear on a pair: those that its mentions may be, and their relatives'."""

from typing import Any

import numpy as np

from graphres.compiled import compiled
from graphres.evidence.kin import Kin
from graphres.methods.collective.score_lists import Lists
from graphres.problem import Floats, Ints

#: The rows of `sided`, which are filled in for each of a pair's two mentions, and of `shared`, which both add to.
SIDED = ("rivals", "best_rival", "role_rivals", "matches", "linkage", "contradiction", "is_relative", "strangers")
SHARED = ("triangles", "best_triangle", "conflicts", "support")


@compiled
def among_mentions(
    order: Ints, ones: Ints, others: Ints, report: Ints, once: Any, near: Lists, earlier: Lists, later: Lists,
    owner: Ints, spread: Floats, sided: Floats, shared: Floats,
) -> None:  # fmt: skip
    """Go through the third mentions that `one` may be. The `order` of the pairs keeps those of one `other` together.

    The scores of one `other` at a time are `spread` out, as a name with a thousand papers leaves no time to search.
    `owner` is 1 more than the mention whose score is there.
    """
    last = -1
    for pair in order:
        one, other = ones[pair], others[pair]
        if other != last:
            for place in range(earlier.start[other], earlier.start[other + 1]):
                spread[earlier.other[place]], owner[earlier.other[place]] = earlier.score[place], other + 1
            for place in range(later.start[other], later.start[other + 1]):
                spread[later.other[place]], owner[later.other[place]] = later.score[place], other + 1
            last = other
        compared = agreeing = matches = contradiction = triangle = 0.0
        for edge in range(near.start[one], near.start[one + 1]):
            third, value = near.other[edge], near.score[edge]
            if third == other:
                continue
            if report[third] == report[other]:
                sided[0, pair] += value
                sided[1, pair] = max(sided[1, pair], value)
                continue
            if once[other] > 0 and once[third] == once[other]:
                sided[2, pair] += value
                continue
            matches += value
            if owner[third] == other + 1:
                compared += value
                agreeing += value * spread[third]
                contradiction = max(contradiction, value * (1 - spread[third]))
                triangle = max(triangle, min(value, spread[third]))
        sided[3, pair], sided[5, pair], shared[1, pair] = matches, contradiction, max(shared[1, pair], triangle)
        sided[4, pair] = agreeing / compared if compared > 0.2 else np.nan
        shared[0, pair] += agreeing / 2


@compiled
def among_relatives(
    ones: Ints, others: Ints, report: Ints, report_start: Ints, near: Lists, kin: Kin,
    sided: Floats, shared: Floats, support: Floats,
) -> None:  # fmt: skip
    """Follow each relative of `one` to its matches in the other's report, and see what they are to `other`."""
    start, match, score = near
    kin_start, relative, group, confidence = kin
    for pair in range(len(ones)):
        one, other = ones[pair], others[pair]
        first, beyond = report_start[report[other]], report_start[report[other] + 1]
        for relation in range(kin_start[one], kin_start[one + 1]):
            end = start[relative[relation] + 1]
            edge = _first_from(match, start[relative[relation]], end, first)
            agreeing = 0.0
            while edge < end and match[edge] < beyond:
                third, value = match[edge], score[edge] * confidence[relation]
                edge += 1
                back = _first_from(relative, kin_start[other], kin_start[other + 1], third)
                if third == other:
                    sided[6, pair] = max(sided[6, pair], value)
                elif back == kin_start[other + 1] or relative[back] != third:
                    sided[7, pair] += value
                elif group[back] == group[relation]:
                    agreeing = max(agreeing, value * confidence[back])
                else:
                    shared[2, pair] += value * confidence[back] / 2
            support[group[relation], pair] += agreeing / 2
            shared[3, pair] += agreeing / 2


@compiled
def _first_from(items: Ints, low: int, high: int, wanted: int) -> int:
    while low < high:
        middle = (low + high) >> 1
        if items[middle] < wanted:
            low = middle + 1
        else:
            high = middle
    return low
