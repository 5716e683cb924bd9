"""Each paper as three bags: its authors, the words of its title and the words of its venue."""

import warnings
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl
from scipy.sparse import csr_array, hstack
from sklearn.decomposition import NMF
from sklearn.exceptions import ConvergenceWarning
from sklearn.feature_extraction.text import ENGLISH_STOP_WORDS
from sklearn.preprocessing import normalize
from threadpoolctl import threadpool_limits

from graphres.evidence.distinct import coded
from graphres.problem import Floats, Problem
from graphres.values.text import column, plain_known

#: Words that start alike are one: "retrieve", "retrieval" and "Retriev." in the name of a journal.
_STEM = 6
_TOPICS = 20
_PAPERS_FOR_A_TOPIC = 10


@dataclass(frozen=True)
class Bags:
    """A row for each paper, with a 1 in the column of each of its `words`."""

    words: pl.Series
    has: csr_array

    @classmethod
    def of(cls, table: pl.DataFrame, papers: int) -> "Bags":
        table = table.drop_nulls().unique()
        words, codes = coded(table["word"])
        has = csr_array((np.ones(len(codes), np.float32), (table["paper"].to_numpy(), codes)), (papers, len(words)))
        has.sort_indices()
        return cls(words, has)

    @cached_property
    def rarity(self) -> Floats:
        """The inverse document frequency."""
        return np.log((1 + self.has.shape[0]) / self.has.sum(axis=0)).astype(np.float32) + 0.5


class Papers:
    def __init__(self, problem: Problem) -> None:
        mentions = problem.mentions
        given, last = column(mentions, "=given"), column(mentions, "=last")
        #: Each mention's surname and first initial, which is all that most citations agree on.
        self.names = last.str.replace_all(" ", "") + " " + given.str.head(1).fill_null("")
        table = pl.DataFrame({"paper": problem.report, "word": self.names})
        count = int(problem.report.max(initial=-1)) + 1
        self.authors = Bags.of(table, count)
        texts = {name: plain_known(column(mentions, name)) for name in ("title", "venue")}
        words = {name: _stems(table.with_columns(word=text).unique()) for name, text in texts.items()}
        self.title, self.venue = (Bags.of(words[name], count) for name in texts)
        self.text = Bags.of(pl.concat(words.values()), count)

    @cached_property
    def topics(self) -> Floats:
        """Unit vectors by non-negative matrix factorization of the papers' words, or zeros for a paper without any."""
        shared = np.flatnonzero(self.text.has.sum(axis=0) > 1)
        count = min(_TOPICS, self.text.has.shape[0] // _PAPERS_FOR_A_TOPIC, len(shared))
        if count < 2:
            return np.zeros((self.text.has.shape[0], 1), np.float32)
        weighted = normalize(csr_array(self.text.has[:, shared] * self.text.rarity[shared]))
        with warnings.catch_warnings(), threadpool_limits(1):
            # The topics settle long before the factors do.
            warnings.simplefilter("ignore", ConvergenceWarning)
            factors = NMF(count, init="nndsvda", max_iter=50, random_state=0).fit_transform(weighted)
        return normalize(factors).astype(np.float32)

    def tokens(self) -> Bags:
        """Authors and words side by side."""
        words = pl.concat(["with " + self.authors.words, "word " + self.text.words])
        return Bags(words, hstack([self.authors.has, self.text.has], format="csr"))


def _stems(texts: pl.DataFrame) -> pl.DataFrame:
    word = pl.col("word")
    words = texts.with_columns(word.str.split(" ")).explode("word")
    words = words.filter(word.str.contains("[a-z].") & ~word.is_in(sorted(ENGLISH_STOP_WORDS)))
    return words.with_columns(word.str.head(_STEM).str.strip_suffix("s"))
