"""The similarities of Kouki et al. 2017, section IV-B. Each is from 0 to 1, so a rule can use it as a truth value."""

from typing import Any

import numpy as np
import polars as pl
from rapidfuzz.distance import JaroWinkler, Levenshtein
from rapidfuzz.process import cpdist

from graphres.evidence.distinct import NOTHING, coded, equal, once_each
from graphres.evidence.lifetimes import fact
from graphres.problem import Evidence, Floats, Ints, Problem
from graphres.profiles.kinship import FIFTEEN

#: Each measure, and the value below which it is 0. Unrelated names have a Jaro-Winkler similarity of about a half,
#: which a rule would read as half true.
_MEASURES: dict[str, tuple[Any, float]] = {
    "levenshtein": (Levenshtein.normalized_similarity, 0.5),
    "jaro_winkler": (JaroWinkler.similarity, 0.8),
}
_COMPARISONS_AT_ONCE = 1_000_000


def compare_similarities(problem: Problem) -> Evidence:
    if problem.profile.subject != "people":
        return {}
    left, right, mentions = problem.pairs.left, problem.pairs.right, problem.mentions
    words = mentions["=given"].str.split(" ")
    first, middle = _Names(words.list.first()), _Names(words.list.slice(1).list.join(" ").replace("", None))
    evidence = {
        f"{part}_name_{measure}": values
        for part, columns in (
            ("first", first.compare(left, right)),
            ("middle", middle.compare(left, right)),
            ("last", _surnames(problem)),
        )
        for measure, values in columns.items()
    }
    for name in ("sex", "living"):
        codes = coded(mentions[f"={name}"])[1]
        evidence[f"{name}_equal"] = equal(codes[left], codes[right])
    evidence["age_ratio"] = _age_ratio(problem)
    evidence |= {f"{relation}_similarity": _relatives(problem, relation, first) for relation in FIFTEEN}
    return {name: values for name, values in evidence.items() if not np.isnan(values).all()}


class _Names:
    def __init__(self, names: pl.Series) -> None:
        distinct, self.codes = coded(names)
        self._texts = np.array(distinct.to_list(), object)

    def compare(self, rows: Ints, others: Ints) -> Evidence:
        def measured(one: Ints, other: Ints) -> Evidence:
            texts = self._texts[one], self._texts[other]
            return {
                name: cpdist(*texts, scorer=scorer, score_cutoff=least, workers=-1)
                for name, (scorer, least) in _MEASURES.items()
            }

        return once_each(self.codes[rows], self.codes[others], measured)


def _surnames(problem: Problem) -> Evidence:
    """The best of last and maiden names, since a woman may go by either."""
    names, shifts = _Names(pl.concat([problem.mentions[name] for name in ("=last", "=maiden")])), [0]
    if problem.mentions["=maiden"].count():
        shifts.append(problem.mentions.height)
    every = [names.compare(problem.pairs.left + one, problem.pairs.right + other) for one in shifts for other in shifts]
    return {measure: np.fmax.reduce([columns[measure] for columns in every]) for measure in _MEASURES}


def _age_ratio(problem: Problem) -> Floats:
    """The smaller age over the larger, as of the later report. An age counts the year under way, so none is 0."""
    left, right = problem.pairs.left, problem.pairs.right
    age, when = fact(problem, "age") + 1, fact(problem, "when")
    alive = (problem.mentions["=living"] != "no").fill_null(True).to_numpy()
    later = np.nan_to_num(when[right] - when[left])
    one, other = age[left] + later.clip(0) * alive[left], age[right] + (-later).clip(0) * alive[right]
    return (np.minimum(one, other) / np.maximum(one, other)).astype(np.float32)


def _relatives(problem: Problem, relation: str, first: _Names) -> Floats:
    """The mean, over the smaller set of named relatives, of each one's best first name in the other set.

    Of two sets of one size, either could be called the smaller, so both directions are averaged.
    """
    relations, left, right = problem.relations, problem.pairs.left, problem.pairs.right
    wanted = np.array([name == relation for name in relations.names], np.bool_)[relations.type]
    wanted &= first.codes[relations.other] != NOTHING
    starts = np.searchsorted(relations.mention[wanted], np.arange(problem.mentions.height + 1))
    others, counts = relations.other[wanted], np.diff(starts)
    sizes = counts[left] * counts[right]
    having = np.flatnonzero(sizes)
    similarity = np.full(len(left), np.nan, np.float32)
    cuts = np.flatnonzero(np.diff(np.cumsum(sizes[having]) // _COMPARISONS_AT_ONCE)) + 1
    for chunk in np.split(having, cuts) if len(having) else ():
        ends = left[chunk], right[chunk]
        pair = np.repeat(np.arange(len(chunk)), sizes[chunk])
        places = np.divmod(np.arange(len(pair)) - (np.cumsum(sizes[chunk]) - sizes[chunk])[pair], counts[ends[1]][pair])
        compared = first.compare(*(others[starts[end][pair] + place] for end, place in zip(ends, places, strict=True)))
        alike, means = np.maximum(*compared.values()), []
        for end, place in zip(ends, places, strict=True):
            offsets, best = np.cumsum(counts[end]) - counts[end], np.zeros(counts[end].sum(), np.float32)
            np.maximum.at(best, offsets[pair] + place, alike)
            means.append(np.add.reduceat(best.astype(np.float64), offsets) / counts[end])
        surplus = counts[ends[0]] - counts[ends[1]]
        similarity[chunk] = np.select([surplus < 0, surplus > 0], means, np.mean(means, axis=0))
    return similarity
