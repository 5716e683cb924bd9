"""The similarities of Kouki et al. 2017, section IV-B. Each is from 0 to 1, so a rule can use it as a truth value."""

from functools import reduce
from typing import Any

import numpy as np
import polars as pl
from rapidfuzz.distance import JaroWinkler, Levenshtein
from rapidfuzz.process import cpdist

from graphres.evidence.distinct import NOTHING, coded, codes_of, equal
from graphres.evidence.memo import Memo
from graphres.evidence.people.crossing import crossings
from graphres.evidence.people.kin import Kin
from graphres.evidence.people.lifetimes import Years, fact
from graphres.problem import Evidence, Flags, Floats, Ints, Pairs, Problem, prepared
from graphres.profiles.kinship import FIFTEEN

#: Each measure, and the value below which it is 0. Unrelated names have a Jaro-Winkler similarity of about a half,
#: which a rule would read as half true.
_MEASURES: dict[str, tuple[Any, float]] = {
    "levenshtein": (Levenshtein.normalized_similarity, 0.5),
    "jaro_winkler": (JaroWinkler.similarity, 0.8),
}


def compare_similarities(problem: Problem) -> Evidence:
    if problem.profile.subject != "people":
        return {}
    left, right, names = problem.pairs.left, problem.pairs.right, _names(problem)
    evidence = {
        f"{part}_name_{measure}": values
        for part in names
        for measure, values in names[part].compare(left, right).items()
    }
    for name in ("sex", "living"):
        codes = codes_of(problem, f"={name}")
        evidence[f"{name}_equal"] = equal(codes[left], codes[right])
    evidence["age_ratio"] = _age_ratio(problem)
    for relation, kin in _named_relatives(problem).items():
        evidence[f"{relation}_similarity"] = _relatives(kin, problem.pairs, names["first"])
    return {name: values for name, values in evidence.items() if not np.isnan(values).all()}


class _Names:
    """Of several columns of names, the two that are most alike count."""

    def __init__(self, *columns: pl.Series) -> None:
        distinct, codes = coded(pl.concat(columns))
        self.codes = np.split(codes, len(columns))
        texts = np.array(distinct.to_list(), object)

        def measured(one: Ints, other: Ints) -> Evidence:
            return {
                name: cpdist(texts[one], texts[other], scorer=scorer, score_cutoff=least)
                for name, (scorer, least) in _MEASURES.items()
            }

        self._measured = Memo(measured)

    def compare(self, rows: Ints, others: Ints) -> Evidence:
        every = [self._measured(ours[rows], theirs[others]) for ours in self.codes for theirs in self.codes]
        return {measure: reduce(np.fmax, [columns[measure] for columns in every]) for measure in _MEASURES}


@prepared
def _names(problem: Problem) -> dict[str, _Names]:
    """A woman may go by her last name or by her maiden name."""
    words, last, maiden = problem.mentions["=given"].str.split(" "), *problem.mentions.select("=last", "=maiden")
    return {
        "first": _Names(words.list.first()),
        "middle": _Names(words.list.slice(1).list.join(" ").replace("", None)),
        "last": _Names(last, maiden) if maiden.count() else _Names(last),
    }


@prepared
def _ages(problem: Problem) -> tuple[Years, Years, Flags]:
    """An age counts the year under way, so none is 0."""
    return fact(problem, "age") + 1, fact(problem, "when"), problem.mentions["=living"].ne_missing("no").to_numpy()


def _age_ratio(problem: Problem) -> Floats:
    """The smaller age over the larger, as of the later report."""
    left, right, (age, when, alive) = problem.pairs.left, problem.pairs.right, _ages(problem)
    later = np.nan_to_num(when[right] - when[left])
    one, other = age[left] + later.clip(0) * alive[left], age[right] + (-later).clip(0) * alive[right]
    return (np.minimum(one, other) / np.maximum(one, other)).astype(np.float32)


@prepared
def _named_relatives(problem: Problem) -> dict[str, Kin]:
    relations = problem.relations
    named = _names(problem)["first"].codes[0][relations.other] != NOTHING
    wanted = ((relation, named & np.isin(relations.names, [relation])[relations.type]) for relation in FIFTEEN)
    return {relation: Kin.of(problem).only(kept) for relation, kept in wanted if kept.any()}


def _relatives(kin: Kin, pairs: Pairs, first: _Names) -> Floats:
    """The mean, over the smaller set of named relatives, of each one's best first name in the other set.

    Of two sets of one size, either could be called the smaller, so both directions are averaged.
    """
    similarity = np.full(len(pairs), np.nan, np.float32)
    for chunk, _, ours, theirs in crossings(kin, pairs):
        alike = np.maximum(*first.compare(ours.relative, theirs.relative).values())
        means = [side.total(side.best(alike)) / side.counts for side in (ours, theirs)]
        surplus = ours.counts - theirs.counts
        similarity[chunk] = np.select([surplus < 0, surplus > 0], means, np.mean(means, axis=0))
    return similarity
