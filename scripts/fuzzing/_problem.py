"""A small problem, on which to try whatever a parser lets through."""

import numpy as np
import polars as pl

from graphres.problem import Pairs, Problem, Relations
from graphres.profiles import kinship
from graphres.profiles.files import load_profile
from graphres.values.facts import with_facts

_PROFILE = load_profile("family")
_MENTIONS = pl.DataFrame(
    {
        "report": list("aabb"),
        "id": list("1212"),
        "scope": "x",
        "name": ["Ann Lee", "Eve Lee"] * 2,
        "graphres_id": range(4),
    }
)
_MOTHERS = np.array([[0, 2], [1, 3], [kinship.TYPES.index("mother")] * 2], np.int32)

PROBLEM = Problem(
    _PROFILE,
    with_facts(_MENTIONS, _PROFILE),
    Relations(*_MOTHERS, np.ones(2, np.float32), kinship.TYPES),
    Pairs(*np.array([[0, 0, 1, 1], [2, 3, 2, 3]], np.int32)),
    {"age_ratio": np.array([1, 0.4, np.nan, 0], np.float32), "given_likeness": np.array([1, 0, 0, 1], np.float32)},
)
