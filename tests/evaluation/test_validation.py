import json
from statistics import fmean, stdev
from types import SimpleNamespace

import numpy as np
import polars as pl
import pytest

from graphres.errors import InputError
from graphres.evaluation import Evaluation, assign_folds, cross_validate
from graphres.matching import MATCHINGS
from graphres.problem import UNLABELLED, Pairs, Problem, Relations, Scores
from graphres.profiles.schema import Profile
from graphres.writers.curves import draw_curves, write_curves

# Three scopes, each with two reports of two things. Candidates join first with first, and second with second.
LABELS = np.array([0, 1, 0, 1, 2, 3, 2, 3, 4, 5, 4, 6], np.int32)
LEFT = np.array([0, 1, 4, 5, 8, 9], np.int32)
SCORES = np.array([0.9, 0.9, 0.9, 0.2, 0.95, 0.7], np.float32)


def validated(seen):
    mentions = pl.DataFrame({"report": list("aabbccddeeff"), "id": list("12" * 6), "scope": list("xxxxyyyyzzzz")})
    relations = Relations(LEFT[:0], LEFT[:0], LEFT[:0], SCORES[:0], ())
    problem = Problem(Profile(name="test", subject="things"), mentions, relations, Pairs(LEFT, LEFT + 2))
    method = SimpleNamespace(train=lambda _, labels: seen.append(labels), score=lambda *_: Scores(SCORES))
    parts = cross_validate(problem, LABELS, assign_folds(LABELS, problem.scope, 3), method, MATCHINGS["greedy"])
    return Evaluation("folds", "fixed", "greedy", 12, 12, tuple(parts))


def test_a_folds_own_labels_are_hidden_from_its_training():
    validated(seen := [])
    for fold, labels in enumerate(seen):
        assert labels.tolist() == np.where(np.arange(12) // 4 == fold, UNLABELLED, LABELS).tolist()
    assert len(seen) == 3


def test_means_deviations_and_mistakes_by_hand():
    figures, f1 = json.loads(json.dumps(validated([]).as_dict(), allow_nan=False)), [1, 2 / 3, 2 / 3]
    assert [fold["pairwise"]["f1"] for fold in figures["folds"]] == pytest.approx(f1)
    assert figures["pairwise"]["f1"] == pytest.approx(fmean(f1))
    assert figures["deviations"]["pairwise"]["f1"] == pytest.approx(stdev(f1))
    assert (figures["tested_mentions"], figures["true_pairs"]) == (12, 5)
    assert figures["calibration"]["bins"][-1] == pytest.approx(
        {"low": 0.9, "high": 1, "pairs": 4, "score": 0.9125, "matches": 1}
    )
    (merge,), (miss,) = figures["false_merges"], figures["misses"]
    assert [merge["mention"]["report"], merge["other"]["report"], merge["score"]] == ["e", "f", pytest.approx(0.7)]
    assert [miss["mention"]["report"], miss["other"]["report"], miss["score"]] == ["c", "d", pytest.approx(0.2)]


def test_the_plot_has_each_folds_curve_and_result():
    lines = draw_curves(validated([])).axes[0].lines
    assert len(lines) == 6
    assert lines[4].get_xydata().tolist() == [[0, 1], [1, 1], [1, 0.5]]
    assert lines[5].get_xydata().tolist() == [[1, 0.5]]


@pytest.mark.parametrize(("name", "start"), [("a.png", b"\x89PNG"), ("a.SVG", b"<?xml"), ("a.pdf", b"%PDF")])
def test_a_plot_takes_its_format_from_its_name(tmp_path, name, start):
    write_curves(validated([]), tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)
    with pytest.raises(InputError, match=r"end in \.png"):
        write_curves(validated([]), tmp_path / "a.txt")
