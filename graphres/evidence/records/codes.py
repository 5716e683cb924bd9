"""How alike the model codes of two records are. Shops cut a code short, or add letters for a colour or a market."""

from typing import Any

import numpy as np
import polars as pl

from graphres.compiled import Loop, within_loops
from graphres.evidence.records.bags import Bags, Overlap, greatest_rarity, sided
from graphres.evidence.records.fields import Records
from graphres.evidence.records.spelling import ngrams_of, rows_of
from graphres.problem import Evidence, Problem

_MEASURES = ("code_likeness", "code_run", "code_left_over_least", "code_left_over_most", "code_digits_differ")
_LONGEST = 32
_ZERO, _NINE = ord("0"), ord("9")


def compare_codes(problem: Problem, records: Records) -> Evidence:
    left, right = problem.pairs.left, problem.pairs.right
    every = Bags.of(records.codes)
    if not len(every.vocabulary):
        return {}
    own, scale = every.part(records.own_codes), greatest_rarity(records.size)
    letters = every.vocabulary.str.head(_LONGEST)
    spelling = np.array(letters.to_list(), f"S{_LONGEST}").view(np.uint8).reshape(-1, _LONGEST)
    lengths = letters.str.len_bytes().to_numpy().astype(np.int32)
    best = np.full((2, len(_MEASURES), len(left)), np.nan, np.float32)
    for side, (one, other) in enumerate(((left, right), (right, left))):
        # Comparing two codes letter by letter takes about 100 steps.
        closest = _closest.for_steps(len(one) + 100 * int(np.diff(own.start)[one] @ np.diff(every.start)[other]))
        closest(own.start, own.item, one, every.start, every.item, other, spelling, lengths, best[side])
    # Sorting by every measure settles a tie in the same way whichever end comes first.
    ours, theirs = np.nan_to_num(best, nan=-1)
    first_difference = (ours != theirs).argmax(axis=0), np.arange(len(left))
    closest = np.where(ours[first_difference] >= theirs[first_difference], best[0], best[1])
    grams = _trigrams(records.own_codes)
    found = (Overlap(own, one, every, other).covered()[0] for one, other in ((left, right), (right, left)))
    return {
        **dict(zip(_MEASURES, closest, strict=True)),
        "code_likeness_least": np.fmin(best[0, 0], best[1, 0]),
        "code_same": Overlap(own, left, own, right).rarest / scale,
        "code_mentioned": Overlap(every, left, every, right).rarest / scale,
        "code_trigrams": Overlap(grams, left, grams, right).cosine(),
        **sided("code_found", *found),
    }


def _trigrams(codes: pl.Series) -> Bags:
    table = rows_of(codes)
    grams = table.with_columns(key=ngrams_of(table["key"], 3)).explode("key").group_by("row").agg("key")
    rows = pl.DataFrame({"row": pl.int_range(len(codes), dtype=pl.Int32, eager=True)})
    return Bags.of(rows.join(grams, on="row", how="left", maintain_order="left")["key"])


@Loop
def _closest(
    our_start: Any, ours: Any, left: Any, their_start: Any, theirs: Any, right: Any,
    spelling: Any, lengths: Any, best: Any,
) -> None:  # fmt: skip
    """Of each code of ours with each of theirs, the two with the longest common run for their lengths."""
    for pair in range(len(left)):
        for a in ours[our_start[left[pair]] : our_start[left[pair] + 1]]:
            for b in theirs[their_start[right[pair]] : their_start[right[pair] + 1]]:
                one, other = spelling[min(a, b), : lengths[min(a, b)]], spelling[max(a, b), : lengths[max(a, b)]]
                run, one_end, other_end = _longest_run(one, other)
                # The 2 puts a long code that is nearly the same before a short one that is the same by chance.
                likeness = np.float64(2 * run) / (len(one) + len(other) + 2)
                if not likeness <= best[0, pair]:
                    best[0, pair], best[1, pair] = likeness, run
                    best[2, pair], best[3, pair] = min(len(one), len(other)) - run, max(len(one), len(other)) - run
                    best[4, pair] = _digits_outside(one, one_end - run, one_end)
                    best[4, pair] += _digits_outside(other, other_end - run, other_end)


@within_loops
def _longest_run(one: Any, other: Any) -> tuple[int, int, int]:
    """The length of the longest common substring, and where it ends in each."""
    longest = one_end = other_end = 0
    for a in range(len(one)):
        for b in range(len(other)):
            run = 0
            while a + run < len(one) and b + run < len(other) and one[a + run] == other[b + run]:
                run += 1
            if run > longest:
                longest, one_end, other_end = run, a + run, b + run
    return longest, one_end, other_end


@within_loops
def _digits_outside(code: Any, start: int, end: int) -> int:
    count = 0
    for place in range(len(code)):
        count += _ZERO <= code[place] <= _NINE and not start <= place < end
    return count
