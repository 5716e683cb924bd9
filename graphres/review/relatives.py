"""The relatives of two mentions, with those who may be one person facing each other."""

from itertools import product, zip_longest
from typing import Any

import numpy as np
from rapidfuzz import fuzz

from graphres.problem import Ints, Problem
from graphres.profiles.kinship import GROUP_OF_TYPE
from graphres.review.facts import birth_year
from graphres.review.lines import Line, Mark
from graphres.values.text import plain

_CLOSEST = ("mother", "father", "spouse", "parent", "child", "sibling", "grandparent", "grandchild")
_ONLY_ONE = ("mother", "father", "spouse")
_LISTED = "listed with"
_ALIKE = 70
_MOST_OF_A_KIND = 30


def relative_lines(problem: Problem, entity: Ints, one: int, other: int) -> list[Line]:
    ours, theirs = _kin(problem, one), _kin(problem, other)

    def closeness(kind: str) -> tuple[int, str]:
        group = kind if kind in _CLOSEST else GROUP_OF_TYPE.get(kind)
        return _CLOSEST.index(group) if group in _CLOSEST else len(_CLOSEST), kind

    lines = []
    for kind in sorted(ours.keys() | theirs.keys(), key=closeness):
        rows = _aligned(problem, entity, ours.get(kind, []), theirs.get(kind, []), kind in _ONLY_ONE)
        lines += [Line("" if place else kind.replace("_", " "), *row) for place, row in enumerate(rows)]
    return lines


def _kin(problem: Problem, row: int) -> dict[str, list[int]]:
    relations, kin = problem.relations, dict[str, list[int]]()
    for place in range(*np.searchsorted(relations.mention, [row, row + 1])):
        kin.setdefault(relations.names[relations.type[place]], []).append(int(relations.other[place]))
    listed = range(*np.searchsorted(problem.report, problem.report[row] + np.arange(2, dtype=np.int32)))
    # A witness has no relatives on a certificate, and is known by whose it is.
    if problem.profile.normalization.companions or (not kin and problem.profile.roles):
        kin[_LISTED] = [other for other in listed if other != row]
    return kin


def _aligned(
    problem: Problem, entity: Ints, ours: list[int], theirs: list[int], only_one: bool
) -> list[tuple[str, str, Mark]]:
    """Those in one entity face each other, then those with like names. The rest follow."""
    more = [f"and {len(rows) - _MOST_OF_A_KIND:,} more" if rows[_MOST_OF_A_KIND:] else "" for rows in (ours, theirs)]
    ours, theirs = ours[:_MOST_OF_A_KIND], theirs[:_MOST_OF_A_KIND]
    mentions = {row: problem.mentions.row(row, named=True) for row in (*ours, *theirs)}
    names, texts = ({row: text(each) for row, each in mentions.items()} for text in (_name, caption))
    likeness = {
        (a, b): (bool(entity[a] == entity[b]), _likeness(plain(names[a]), plain(names[b])))
        for a, b in product(ours, theirs)
    }
    rows = []
    for (a, b), (same, alike) in sorted(likeness.items(), key=lambda item: item[1], reverse=True):
        if a in ours and b in theirs and (same or alike >= _ALIKE or only_one):
            rows.append((texts[a], texts[b], Mark.equal if same else Mark.alike if alike >= _ALIKE else Mark.different))
            ours, theirs = [row for row in ours if row != a], [row for row in theirs if row != b]
    rest = zip_longest((texts[row] for row in ours), (texts[row] for row in theirs), fillvalue="")
    return [*rows, *((a, b, Mark.none) for a, b in rest), *([(more[0], more[1], Mark.none)] if any(more) else [])]


def _likeness(ours: str, theirs: str) -> float:
    """From 0 to 100. One name may be the start of the other, as "Pepin" is of "Pepin IV, King of Italy"."""
    words = min(len(ours.split()), len(theirs.split()))
    starts = fuzz.ratio(*(" ".join(name.split()[:words]) for name in (ours, theirs)))
    return max(fuzz.token_sort_ratio(ours, theirs), 0.9 * starts) if words else 0


def _name(mention: dict[str, Any]) -> str:
    return mention.get("name") or mention.get("title") or mention.get("graphres_caption") or f"[{mention['id']}]"


def caption(mention: dict[str, Any]) -> str:
    born, age = mention.get("birth_date") and birth_year(mention), mention.get("age")
    return _name(mention) + (f", b. {born}" if born else f", {age}" if age else "")
