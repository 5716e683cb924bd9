"""Given names or surnames of several words, compared word by word."""

from collections.abc import Iterable

import numpy as np
import polars as pl
from rapidfuzz.distance import Indel
from rapidfuzz.process import cpdist

from graphres.evidence.distinct import NOTHING, coded, once_each
from graphres.evidence.words import Vocabulary
from graphres.problem import Evidence, Floats, Ints, Problem
from graphres.values.names import PARTICLES
from graphres.values.nicknames import forms

_MOST_WORDS = 4
_ALIKE = 0.58


class Lexicon:
    def __init__(self, names: pl.Series, word_forms: Iterable[tuple[str, str]], particles: bool) -> None:
        distinct, self.codes = coded(names)
        self._joined = np.array(distinct.str.replace_all(" ", "").to_list(), object)
        words = distinct.str.split(" ")
        if particles:
            bare = words.list.filter(~pl.element().is_in(PARTICLES))
            words = bare.zip_with(bare.list.len() > 0, words)
        columns = [words.list.get(position, null_on_oob=True) for position in range(_MOST_WORDS)]
        vocabulary, codes = coded(pl.concat(columns))
        self._words = codes.reshape(_MOST_WORDS, -1).T
        used = self._words[self.codes[self.codes != NOTHING]].ravel()
        counts = np.bincount(used[used != NOTHING], minlength=len(vocabulary)).astype(np.int32)
        self.vocabulary = Vocabulary(vocabulary, counts, word_forms)

    def first_sound(self, codes: Ints) -> Ints:
        return np.append(self.vocabulary.sounds[self._words[:, 0]], NOTHING)[codes]

    def likeness(self, one: Ints, other: Ints) -> Evidence:
        """The two figures that sum up `compare`: "likeness" from 0 to 1, and "weight", the rarity of what agrees."""

        def summary(one: Ints, other: Ints) -> Evidence:
            columns = self._align(one, other)
            return {name: columns[name] for name in ("likeness", "weight")}

        return once_each(one, other, summary)

    def compare(self, one: Ints, other: Ints) -> Evidence:
        def everything(one: Ints, other: Ints) -> Evidence:
            firsts = self._words[one, 0], self._words[other, 0]
            first = once_each(*firsts, self.vocabulary.compare)
            counts, rarity = self.vocabulary.counts, self.vocabulary.rarity
            return {
                **self._align(one, other),
                **{f"first_{name}": values for name, values in first.items()},
                # A slip of the pen makes a word that hardly occurs again. Two common words are two names.
                "first_uses": np.minimum(counts[firsts[0]], counts[firsts[1]]).clip(max=8).astype(np.float32),
                "first_rarity": np.minimum(rarity[firsts[0]], rarity[firsts[1]]),
            }

        return once_each(one, other, everything)

    def _align(self, one: Ints, other: Ints) -> Evidence:
        """Let each word take its best partner in the other name."""
        words, others = self._words[one], self._words[other]
        pair, row, column = np.nonzero((words != NOTHING)[:, :, None] & (others != NOTHING)[:, None, :])
        left, right = words[pair, row], others[pair, column]
        affinity = once_each(left, right, lambda *codes: {"": self.vocabulary.compare(*codes)["affinity"]})[""]
        rarity = np.minimum(self.vocabulary.rarity[left], self.vocabulary.rarity[right])
        # An initial has the worth of a letter, whatever name it stands for.
        worth = np.where(affinity > 0.65, affinity * rarity, 0.5 * (affinity > _ALIKE))
        best, weights = np.zeros((2, 2, *words.shape), np.float32)
        for side, position in enumerate((row, column)):
            np.maximum.at(best[side], (pair, position), affinity)
            np.maximum.at(weights[side], (pair, position), worth)
        lengths = np.stack([(words != NOTHING).sum(1), (others != NOTHING).sum(1)])
        spelling = cpdist(self._joined[one], self._joined[other], scorer=Indel.normalized_similarity, workers=-1)
        cover: Floats = (best.sum(2) / lengths).max(0)
        columns = {
            # "Vanderwalt" and "van der Walt" have no word in common.
            "likeness": np.maximum(cover * (1 - 0.04 * np.ptp(lengths, axis=0)), spelling * (spelling > 0.88)),
            "best": best.max((0, 2), initial=0),
            "conflicts": (lengths - (best > _ALIKE).sum(2)).min(0),
            "words": lengths.min(0),
            "extra_words": np.ptp(lengths, axis=0),
            "spelling": spelling,
            "weight": weights.sum(2).min(0),
        }
        return {name: values.astype(np.float32) for name, values in columns.items()}


def given_names(problem: Problem) -> Lexicon:
    nicknames = [(name, form) for name, others in forms().items() for form in others]
    return Lexicon(problem.mentions["=given"], [*nicknames, *problem.variants], particles=False)


def surnames(problem: Problem) -> tuple[Lexicon, Ints, Ints]:
    """One lexicon for both, with the codes of each mention's last name and maiden name."""
    both = pl.concat([problem.mentions["=last"], problem.mentions["=maiden"]])
    lexicon = Lexicon(both, problem.variants, particles=True)
    last, maiden = np.split(lexicon.codes, 2)
    return lexicon, last, maiden
