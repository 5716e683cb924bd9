from itertools import combinations

import numpy as np
import polars as pl
import pytest

from graphres.problem import Pairs, Problem, Relations
from graphres.profiles.schema import Profile


def build(reports, pairs=None, relations=(), allow_duplicates=False, settings=None, **evidence):
    """`reports` has a letter for each mention, and a relation is (mention, name, other, confidence)."""
    if pairs is None:
        pairs = [(a, b) for a, b in combinations(range(len(reports)), 2) if reports[a] != reports[b]]
    mentions = pl.DataFrame({"report": list(reports), "id": [str(i) for i in range(len(reports))], "scope": "family"})
    rows = sorted(relations)
    names = tuple(sorted({row[1] for row in rows}))
    related = Relations(
        np.array([row[0] for row in rows], np.int32),
        np.array([row[2] for row in rows], np.int32),
        np.array([names.index(row[1]) for row in rows], np.int32),
        np.array([row[3] for row in rows], np.float32),
        names,
    )
    candidates = Pairs(*np.array(pairs, np.int32).reshape(-1, 2).T)
    columns = {name: np.array(values, np.float32) for name, values in evidence.items()}
    profile = Profile(name="test", subject="things", methods={"psl": settings or {}})
    return Problem(profile, mentions, related, candidates, columns, allow_duplicates)


def build_random(seed, reports="aaabbbccd"):
    random = np.random.default_rng(seed)
    everyone = list(combinations(range(len(reports)), 2))
    pairs = [(a, b) for a, b in everyone if random.random() < (0.8 if reports[a] != reports[b] else 0.2)]
    relations = [
        (*ends[:1], name, *ends[1:], random.choice([0.75, 1]))
        for a, b in everyone
        for name in ("mother", "sister", "spouse")
        for ends in ((a, b), (b, a))
        if reports[a] == reports[b] and random.random() < 0.4
    ]
    evidence = {
        name: np.where(random.random(len(pairs)) < 0.2, np.nan, random.random(len(pairs)) ** 0.5)
        for name in ("first_name_levenshtein", "first_name_similarity", "age_ratio", "mother_similarity")
    }
    return build(reports, pairs, relations, **evidence)


@pytest.fixture
def problem_of():
    return build


@pytest.fixture
def random_problem():
    return build_random
