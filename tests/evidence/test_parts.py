from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

from graphres.evidence import COMPARISONS, memo
from graphres.evidence.fields.estimation import estimate
from graphres.problem import NO_PAIRS, Pairs
from tests.problems import problem_of

CELLS = {
    "first_name": ["Ann", "Anne Mary", "Mary", "M.", "Tom", "Thomas J", ""],
    "last_name": ["Hale", "Hall", "van der Walt", "Cole", ""],
    "maiden_name": ["Cole", "", ""],
    "sex": ["F", "M", ""],
    "age": ["3", "30", "31", ""],
    "date": ["1901", "1902-03-04", "1930"],
    "job": ["teacher", "school teacher", "smith", ""],
    "phone": ["1|2", "2", "3", ""],
    "height": ["160", "171", ""],
    "note": ["red barn", "red house by the mill", "mill", ""],
}


@pytest.fixture
def problem():
    rng = np.random.default_rng(0)
    rows = [",".join([report, id_, *map(rng.choice, CELLS.values())]) for report in "abcdef" for id_ in "12345"]
    kin = {"2": "mother", "3": "son", "4": "son", "5": "spouse"}
    relations = [(f"{report}/1", name, f"{report}/{id_}") for report in "abcde" for id_, name in kin.items()]
    text = "\n".join([",".join(["report", "id", *CELLS]), *rows])
    problem = problem_of(text, relations, compare={"phone": "code", "note": "long text"})
    return replace(problem, estimates=estimate(problem))


@pytest.mark.parametrize("name", [name for name in COMPARISONS if COMPARISONS.are_local([name])])
def test_a_pair_has_the_same_evidence_in_any_part_on_any_thread(problem, name):
    whole, pairs = COMPARISONS[name](replace(problem)), problem.pairs
    parts = np.split(np.arange(len(pairs)), [0, 1, 2, 30, 31, 200])
    problems = [problem.with_pairs(Pairs(pairs.left[part], pairs.right[part])) for part in parts]
    assert sum(len(np.unique(values)) > 2 for values in whole.values()) >= min(3, len(whole) - 1)
    with ThreadPoolExecutor(4) as pool:
        for part, found in zip(parts, pool.map(COMPARISONS[name], problems), strict=True):
            assert found.keys() <= whole.keys()
            for column, values in whole.items():
                np.testing.assert_array_equal(found.get(column, np.nan), values[part], column)


@pytest.mark.parametrize("name", [name for name in COMPARISONS if COMPARISONS.are_local([name])])
def test_a_project_without_mentions_has_no_evidence(problem, name):
    nobody = replace(problem_of("report,id\n a,1"), mentions=problem.mentions.clear(), pairs=NO_PAIRS)
    assert sum(map(len, COMPARISONS[name](nobody).values())) == 0


def test_a_pair_of_values_is_compared_once_in_either_order():
    asked = []

    def compare(one, other):
        asked.extend(zip(one.tolist(), other.tolist(), strict=True))
        return {"sum": one + other}

    remembered = memo.Memo(compare)
    np.testing.assert_equal(remembered([0, 2, 5, -1], [0, 5, 2, 3])["sum"], [0, 7, 7, np.nan])
    np.testing.assert_equal(remembered([5, 1, 0], [2, 1, 0])["sum"], [7, 2, 0])
    assert asked == [(0, 0), (2, 5), (1, 1)]


def test_a_full_memo_forgets_and_never_confuses(monkeypatch):
    monkeypatch.setattr(memo, "_MOST_BYTES", 30_000)
    remembered = memo.Memo(lambda one, other: {"both": 1000 * one + other})
    for one, other in np.random.default_rng(0).integers(200, size=(6, 2, 3000)):
        assert np.array_equal(remembered(one, other)["both"], 1000 * np.minimum(one, other) + np.maximum(one, other))
