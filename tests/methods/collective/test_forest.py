import lightgbm
import numpy as np
import pytest

from graphres import InputError, Model
from graphres.methods.collective.forest import Forest
from graphres.methods.collective.rounds import Rounds


def test_it_scores_as_lightgbm_does_with_unknown_values_too():
    rng = np.random.default_rng(0)
    table = rng.normal(size=(2000, 3)).astype(np.float32).round(2)
    same = table.sum(axis=1) + rng.normal(size=2000) > 0
    table[:500, 0] = np.nan
    booster = lightgbm.train({"objective": "binary", "verbosity": -1}, lightgbm.Dataset(table, same), 20)
    table[400:900, 1] = np.nan
    forest = Forest.mean_of([booster.dump_model()], ["a", "b", "c"])
    ours = forest.log_odds(dict(zip("abc", table.T, strict=True)), 2000)
    assert ours == pytest.approx(booster.predict(table, raw_score=True), abs=1e-3)


@pytest.mark.parametrize(("splits", "rows"), [(3, 310_000), (127, 2100), (300, 2100)])
def test_a_staircase_of_any_length_counts_the_limits_that_a_value_exceeds(splits, rows):
    """Split n has the limit n, and a leaf worth n beside it. An unknown value climbs to the top."""
    feature = [*[0, -1] * splits, -1]
    greater = [node + 2 if number == 0 else 0 for node, number in enumerate(feature)]
    value = [node // 2 for node in range(len(feature))]
    forest = Forest(features=["a"], roots=[0], feature=feature, value=value, greater=greater, unknown=greater)
    values = np.resize(np.r_[np.arange(-1, splits + 2, 0.5), np.nan, np.inf, -np.inf], rows).astype(np.float32)
    assert np.array_equal(forest.log_odds({"a": values}, rows), np.fmin(np.ceil(values), splits).clip(0))
    assert forest.log_odds({}, 1) == splits


FAULTS = [{"greater": [0, 0, 0]}, {"greater": [2**70, 0, 0]}, {"feature": [5, -1, -1]}, {"roots": [3]}, {"value": [1]}]


@pytest.mark.parametrize("fault", FAULTS)
def test_a_tree_that_would_loop_or_leave_its_arrays_is_refused(fault):
    tree = {"features": ["a"], "roots": [0], "feature": [0, -1, -1], "value": [0, 1, 2]}
    tree |= {"greater": [2, 0, 0], "unknown": [1, 0, 0]}
    assert Rounds.of(Model(method="collective", profile="family", parameters={"forests": [tree]})).forests
    with pytest.raises(InputError, match="graphres train"):
        Rounds.of(Model(method="collective", profile="family", parameters={"forests": [tree | fault]}))
