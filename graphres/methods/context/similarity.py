"""The content, context and hybrid similarities (Rahmani et al. 2016, formulas 3 and 4, and section 7.3)."""

from dataclasses import dataclass, replace

import numpy as np
import polars as pl
from rapidfuzz.distance import JaroWinkler
from rapidfuzz.process import cpdist

from graphres.errors import InputError
from graphres.methods.context.augmented import Augmented
from graphres.methods.context.settings import NAME, Settings, Weights
from graphres.methods.context.walks import proximities
from graphres.problem import Flags, Floats, Pairs, Problem


@dataclass(frozen=True)
class Similarities:
    """From 0 to 1 for each candidate. Both are 0 for a man and a woman, and for mentions with no block in common."""

    content: Floats
    context: Floats

    @classmethod
    def of(cls, problem: Problem) -> "Similarities":
        settings = Settings.of(problem.profile)
        blocked = replace(problem, profile=settings.applied_to(problem.profile))
        augmented = Augmented.of(blocked, settings.largest_block, settings.like_relatives)
        _check(problem, augmented)
        together = augmented.share_block(problem.pairs) & ~_differ_in_sex(problem)
        pairs = Pairs(problem.pairs.left[together], problem.pairs.right[together])
        content, context = np.zeros((2, len(together)), np.float32)
        content[together] = _content(problem.mentions, pairs)
        context[together] = _context(augmented, pairs, settings)
        return cls(content, context)

    def hybrid(self, weights: Weights) -> Floats:
        total = weights.alpha * self.content + weights.beta * self.context
        return (total / (weights.alpha + weights.beta)).clip(0, 1)


def _check(problem: Problem, augmented: Augmented) -> None:
    mentions = problem.mentions.height
    if not augmented.membership.nnz:
        raise InputError(f'The method "{NAME}" needs given names, and no mention has one. Choose another method.')
    if not augmented.graph[:mentions, :mentions].nnz:
        raise InputError(
            f'The method "{NAME}" compares relatives or co-authors, and no mention has any.\n'
            "Load the relations too, or choose another method."
        )


def _differ_in_sex(problem: Problem) -> Flags:
    """The paper's key keeps Hendrik from his sister Hendrika, and a key of sounds does not."""
    sex = problem.mentions["=sex"]
    return (sex.gather(problem.pairs.left) != sex.gather(problem.pairs.right)).fill_null(False).to_numpy()


def _context(augmented: Augmented, pairs: Pairs, settings: Settings) -> Floats:
    """The mean of both directions, each as a share of the source's greatest proximity to any candidate.

    The paper divides by the sum instead, which leaves little for each certificate of a parent with many children.
    """
    mentions = augmented.membership.shape[0]
    sources, targets = np.r_[pairs.left, pairs.right], np.r_[pairs.right, pairs.left]
    found = proximities(augmented.graph, mentions, sources, targets, settings.restart, settings.steps)
    greatest = np.full(mentions, np.finfo(np.float64).tiny)
    np.maximum.at(greatest, sources, found)
    return (found / greatest[sources]).reshape(2, -1).mean(axis=0).astype(np.float32)


def _content(mentions: pl.DataFrame, pairs: Pairs) -> Floats:
    """Either of a woman's surnames may match. If one mention has no surname, the given names decide."""
    given = _jaro_winkler(mentions["=given"], mentions["=given"], pairs)
    surnames = [mentions[name] for name in ("=last", "=maiden") if mentions[name].count()]
    last = np.full(len(pairs), np.nan, np.float32)
    for ours in surnames:
        for theirs in surnames:
            last = np.fmax(last, _jaro_winkler(ours, theirs, pairs))
    return np.nan_to_num((np.fmin(given, last) + np.fmax(given, last)) / 2)


def _jaro_winkler(ours: pl.Series, theirs: pl.Series, pairs: Pairs) -> Floats:
    """NaN where either says nothing."""
    texts = pl.DataFrame({"one": ours.gather(pairs.left), "other": theirs.gather(pairs.right)})
    distinct = texts.drop_nulls().unique()
    alike = cpdist(distinct["one"].to_list(), distinct["other"].to_list(), scorer=JaroWinkler.similarity)
    distinct = distinct.with_columns(alike=pl.Series(alike, dtype=pl.Float32))
    return texts.join(distinct, on=["one", "other"], how="left", maintain_order="left")["alike"].to_numpy()
