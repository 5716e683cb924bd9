"""How alike two titles are."""

import numpy as np
import polars as pl
from rapidfuzz.distance import OSA, Indel, Prefix
from rapidfuzz.process import cpdist

from graphres.evidence.distinct import coded, equal, once_each
from graphres.evidence.records.bags import Bags, Overlap, greatest_rarity, sided
from graphres.evidence.records.fields import Records
from graphres.evidence.records.spelling import STOPWORDS, ngrams_of
from graphres.problem import Evidence, Floats, Ints, Problem

#: Gemmell et al. 2011, section 3.3, give a title that is not exactly the same a little less than its share of words.
_INEXACT = 0.95


def compare_titles(problem: Problem, records: Records) -> Evidence:
    left, right = problem.pairs.left, problem.pairs.right
    titles = records.title.replace("", None)
    same = equal(*(coded(titles)[1][rows] for rows in (left, right)))
    bags = Bags.of(records.title_words)
    words, scale = Overlap(bags, left, bags, right), greatest_rarity(records.size)
    telling = bags.part(records.title_words.list.filter(~pl.element().is_in(STOPWORDS)))
    return {
        "title_same": same,
        "title_words": np.where(same == 1, 1, _INEXACT * words.count / np.maximum(*words.totals(0))),
        "title_cosine": words.cosine(),
        # Above 0, fewer than one record would have all the shared words by chance.
        "title_surprise": words.weight - scale,
        "title_rarest": words.rarest - scale,
        **sided("title_covered", *words.covered()),
        **sided("title_length", *words.totals(0)),
        **_odd_words(telling, Overlap(telling, left, telling, right), scale),
        **sided("title_namesakes", *_namesakes(problem, titles)),
        **_letters(problem, titles),
        **_numbers(problem, records, bags),
    }


def _odd_words(bags: Bags, overlap: Overlap, scale: np.float32) -> Evidence:
    """The rarest word that each title has alone: one word misspelt or cut short, or what tells two things apart."""
    words = np.array(bags.vocabulary.to_list(), object)
    lengths = bags.vocabulary.str.len_bytes().to_numpy()

    def compare(one: Ints, other: Ints) -> Evidence:
        shorter = np.minimum(lengths[one], lengths[other])
        return {
            "title_odd_spelling": cpdist(words[one], words[other], scorer=OSA.normalized_similarity),
            "title_odd_start": cpdist(words[one], words[other], scorer=Prefix.similarity) / shorter,
            "title_odd_length": shorter.astype(np.float32),
        }

    return once_each(overlap.odd[0], overlap.odd[1], compare) | sided(
        "title_odd", *(x / scale for x in overlap.unshared())
    )


def _namesakes(problem: Problem, titles: pl.Series) -> tuple[Floats, Floats]:
    """How many records of its own catalogue have each end's title."""
    table = pl.DataFrame({"title": titles, "report": problem.report, "scope": problem.scope})
    counts = table.select(pl.len().over("title", "report", "scope")).to_series().to_numpy().astype(np.float32)
    # Where duplicates are allowed, a namesake may be the thing itself.
    counts = np.ceil(counts / 3) if problem.has_duplicates else counts
    return counts[problem.pairs.left], counts[problem.pairs.right]


def _letters(problem: Problem, titles: pl.Series) -> Evidence:
    """These see through typing errors, and through spaces that only one title has."""
    left, right = problem.pairs.left, problem.pairs.right
    joined = titles.str.replace_all(" ", "", literal=True).fill_null("")
    bags = Bags.of(ngrams_of(("^" + joined + "$"), 3))
    grams = Overlap(bags, left, bags, right)
    texts, lengths = np.array(joined.to_list(), object), joined.str.len_bytes().to_numpy().astype(np.float32)
    edits, start = (
        cpdist(texts[left], texts[right], scorer=s, workers=-1) for s in (Indel.distance, Prefix.similarity)
    )
    shorter = np.minimum(lengths[left], lengths[right])
    shorter[shorter == 0] = np.nan
    return {
        "title_trigrams": grams.cosine(),
        **sided("title_trigrams_covered", *grams.covered()),
        "title_edits": np.where(np.isnan(shorter), np.nan, edits),
        "title_spelling": 1 - edits / (shorter + np.maximum(lengths[left], lengths[right])),
        "title_start": start / shorter,
    }


def _numbers(problem: Problem, records: Records, words: Bags) -> Evidence:
    """The numbers that only one title has tell a sequel, or another size of a product."""
    left, right = problem.pairs.left, problem.pairs.right
    bags = words.part(records.title_words.list.filter(pl.element().str.contains(r"^\d")))
    shared, counts = np.nan_to_num(Overlap(bags, left, bags, right).count), np.diff(bags.start)
    return {"title_numbers": shared, **sided("title_numbers_unshared", counts[left] - shared, counts[right] - shared)}
