"""The loops over the third mentions that bear on a pair: those that its mentions may be, and their relatives'."""

from typing import Any

import numpy as np

from graphres.compiled import Loop, within_loops
from graphres.evidence.people.kin import Kin
from graphres.methods.collective.score_lists import Lists
from graphres.problem import Floats, Ints

#: The rows of `sided`, which are filled in for each of a pair's two mentions, and of `shared`, which both add to.
SIDED = ("rivals", "best_rival", "role_rivals", "matches", "linkage", "contradiction", "is_relative", "strangers")
SHARED = ("triangles", "best_triangle", "conflicts", "support")


@Loop
def count_rivals_and_triangles(
    order: Ints, ones: Ints, others: Ints, report: Ints, report_start: Ints, once: Any,
    near: Lists, earlier: Lists, later: Lists, spread: Floats, sided: Floats, shared: Floats,
) -> None:  # fmt: skip
    """Go through the third mentions that `one` may be. The `order` of the pairs keeps those of one `other` together.

    The scores of one `other` at a time are `spread` out, as a name with a thousand papers leaves no time to search.
    `spread` starts and ends as zeros. It holds scores negated, so that the sign tells a score of 0 from none.
    """
    start, match, score = near
    for place in range(len(order)):
        pair = order[place]
        one, other = ones[pair], others[pair]
        if place == 0 or others[order[place - 1]] != other:
            _spread(earlier, later, other, np.float32(-1), spread)
        first, beyond, act = report_start[report[other]], report_start[report[other] + 1], once[other]
        rivals = best_rival = role_rivals = triangle = np.float32(0)
        compared = agreeing = matches = contradiction = np.float64(0)
        # Without a sign, numba need not check whether an index counts from the end.
        for edge in range(np.uint64(start[one]), np.uint64(start[one + 1])):
            third, value = np.uint32(match[edge]), score[edge]
            if first <= third < beyond:
                if third != other:
                    rivals, best_rival = rivals + value, max(best_rival, value)
            elif act > 0 and once[third] == act:
                role_rivals += value
            else:
                theirs, known = abs(spread[third]), value * np.float32(np.signbit(spread[third]))
                matches, compared, agreeing = matches + value, compared + known, agreeing + value * theirs
                against, both = known * (np.float64(1) - theirs), value if value < theirs else theirs
                contradiction = against if against > contradiction else contradiction
                triangle = both if both > triangle else triangle
        sided[0, pair], sided[1, pair], sided[2, pair], sided[3, pair] = rivals, best_rival, role_rivals, matches
        sided[4, pair], sided[5, pair] = agreeing / compared if compared > 0.2 else np.nan, contradiction
        shared[0, pair], shared[1, pair] = shared[0, pair] + agreeing / 2, max(shared[1, pair], triangle)
        if place == len(order) - 1 or others[order[place + 1]] != other:
            _spread(earlier, later, other, np.float32(0), spread)


@within_loops
def _spread(earlier: Lists, later: Lists, mention: int, times: float, spread: Floats) -> None:
    for place in range(np.uint64(earlier.start[mention]), np.uint64(earlier.start[mention + 1])):
        spread[np.uint32(earlier.other[place])] = abs(earlier.score[place]) * times
    for place in range(np.uint64(later.start[mention]), np.uint64(later.start[mention + 1])):
        spread[np.uint32(later.other[place])] = abs(later.score[place]) * times


@Loop
def count_matched_relatives(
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
            agreeing = np.float64(0)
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


@within_loops
def _first_from(items: Ints, low: int, high: int, wanted: int) -> int:
    while low < high:
        middle = (low + high) >> 1
        if items[middle] < wanted:
            low = middle + 1
        else:
            high = middle
    return low
