"""How alike two records are as wholes, whichever columns their words stand in."""

import numpy as np

from graphres.evidence.records.bags import Bags, Overlap, greatest_rarity, sided
from graphres.evidence.records.fields import TEXT_KINDS, Records
from graphres.problem import Evidence, Problem


def compare_texts(problem: Problem, records: Records) -> Evidence:
    left, right = problem.pairs.left, problem.pairs.right
    every = Bags.of(records.words(*TEXT_KINDS))
    title, rest = every.part(records.title_words), every.part(records.words("people", "short text", "long text"))
    whole, further = Overlap(every, left, every, right), Overlap(rest, left, rest, right)
    # A title may stand in the other record's description, or among its other titles.
    within = Overlap(title, left, every, right), Overlap(title, right, every, left)
    scale = greatest_rarity(records.size)
    return {
        "record_cosine": whole.cosine(),
        "record_surprise": whole.weight / scale,
        **sided("record_covered", *whole.covered()),
        **sided("title_in_record", *(overlap.covered()[0] for overlap in within)),
        **sided("title_not_in_record", *(overlap.unshared()[0] / scale for overlap in within)),
        "rest_cosine": further.cosine(),
        "rest_covered": np.maximum(*further.covered()),
        "rest_length": np.minimum(*further.totals(0)),
    }
