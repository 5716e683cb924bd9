"""Fit one round with LightGBM."""

import re
from dataclasses import dataclass

import numpy as np

from graphres.errors import GraphresError
from graphres.methods.collective.forest import Columns, Forest
from graphres.methods.labels.examples import Examples
from graphres.problem import Floats

try:
    import lightgbm
except OSError as error:
    if not re.search(r"lib[gi]?omp|vcomp", str(error)):
        raise
    raise GraphresError(
        "Training needs the OpenMP library, which LightGBM could not load.\n"
        "Install it with `apt install libgomp1` on Debian or Ubuntu, `dnf install libgomp` on Fedora, "
        "or `brew install libomp` on macOS, and repeat the command."
    ) from error

_FIXED = {"objective": "binary", "boost_from_average": False, "verbosity": -1, "seed": 0, "max_bin": 63}
# The same trees whatever the number of cores.
_REPEATABLE = {"deterministic": True, "force_col_wise": True}


@dataclass(frozen=True)
class Boosting:
    folds: int
    trees: int
    leaves: int
    rate: float
    smallest_leaf: int
    #: Columns with which the log-odds may only rise.
    rising: frozenset[str] = frozenset()


def fit_round(
    columns: Columns, before: Floats, examples: Examples, boosting: Boosting, seed: int
) -> tuple[Forest, Floats]:
    """Trees that add to the log-odds `before`, and what they add to each row.

    The forest is the mean of one for each fold. An example gets its score from the one that did not see it, so that
    the next round learns from scores as they will be on new data. Each round needs another `seed` for its folds:
    what one fold's trees got wrong on a second is the opposite of what the second's got wrong on the first.
    """
    same, weight = examples.same, examples.weight
    features, rows = sorted(columns), np.flatnonzero(weight)
    table = np.empty((len(rows), len(features)), np.float32)
    for number, name in enumerate(features):
        table[:, number] = columns[name][rows]
    units, unit = np.unique(examples.unit[rows], return_inverse=True)
    fold = np.random.default_rng(seed).permutation(len(units))[unit] % boosting.folds
    settings = {
        **_FIXED,
        **_REPEATABLE,
        "num_leaves": boosting.leaves,
        "learning_rate": boosting.rate,
        "min_data_in_leaf": boosting.smallest_leaf,
        "lambda_l2": 5.0,
        "max_delta_step": 4.0,
        "feature_fraction": 0.5,
        **({"monotone_constraints": [int(name in boosting.rising) for name in features]} if boosting.rising else {}),
    }
    whole = lightgbm.Dataset(table, same[rows], weight=weight[rows], init_score=before[rows], params=settings)
    dumps, unseen = [], np.zeros(len(rows), np.float32)
    for number in np.unique(fold) if fold.any() else ():
        held_out, seen = np.flatnonzero(fold == number), np.flatnonzero(fold != number)
        booster = lightgbm.train(
            settings,
            whole.subset(seen.tolist()),
            boosting.trees,
            valid_sets=[whole.subset(held_out.tolist())],
            callbacks=[lightgbm.early_stopping(20, verbose=False)],
        )
        dumps.append(booster.dump_model())
        unseen[held_out] = booster.predict(table[held_out], raw_score=True)
    forest = Forest.mean_of(dumps, features)
    added = forest.log_odds(columns, len(weight)) if len(rows) < len(weight) else np.zeros(len(weight), np.float32)
    added[rows] = unseen
    return forest, added
