import numpy as np
import pytest

from graphres.errors import InputError
from graphres.evaluation import NO_FOLD, assign_folds

LABELS = np.append(np.arange(60, dtype=np.int32) // 2, -1)


def test_scopes_stay_whole_and_folds_are_even():
    scope = np.repeat(np.arange(7), [20, 10, 10, 8, 6, 6, 1])
    folds = assign_folds(LABELS, scope, 3)
    assert all(len(set(folds[scope == number])) == 1 for number in range(7))
    assert sorted(np.bincount(folds[:-1])) == [18, 20, 22]
    assert folds[-1] == NO_FOLD


def test_entities_stay_whole_when_scopes_are_few_however_they_are_numbered():
    scope = np.arange(61) // 30
    folds = assign_folds(LABELS, scope, 3)
    assert (folds[:60:2] == folds[1:60:2]).all()
    assert np.bincount(folds[:-1]).tolist() == [20, 20, 20]
    assert (assign_folds(np.where(LABELS < 0, -1, 99 - LABELS), scope, 3) == folds).all()


@pytest.mark.parametrize(("folds", "cause"), [(1, "at least 2"), (31, "30 entities")])
def test_impossible_folds_are_refused(folds, cause):
    with pytest.raises(InputError, match=cause):
        assign_folds(LABELS, np.zeros(61, np.int32), folds)
