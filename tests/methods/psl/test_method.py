from dataclasses import replace

import numpy as np
import pytest

from graphres.errors import InputError
from graphres.methods import psl
from graphres.methods.labels.examples import Examples
from graphres.methods.psl.settings import profile_rules, shipped_names, shipped_rules
from graphres.methods.psl.thresholds import best_threshold
from graphres.methods.psl.training import split
from graphres.model import Model
from graphres.problem import UNLABELLED
from graphres.profiles import files

FOLLOWING = "1: Name(A, B) -> Same(A, B) ^2\n1: !Name(A, B) -> !Same(A, B) ^2"
RULES = """
1: Telling(A, B) -> Same(A, B) ^2
1: !Telling(A, B) -> !Same(A, B) ^2
5: Noise(A, B) -> Same(A, B) ^2
5: !Noise(A, B) -> !Same(A, B) ^2
1: FromReport(B, R) & FromReport(C, R) & B != C & Same(A, B) -> !Same(A, C) ^2
Same(A, B) <= 0.99 .
"""


@pytest.fixture
def noisy(problem_of):
    """Three reports of twelve people, with evidence that tells and evidence that the rules trust too much."""
    reports, people = "a" * 12 + "b" * 12 + "c" * 12, np.tile(np.arange(12, dtype=np.int32), 3)
    pairs, random = problem_of(reports).pairs, np.random.default_rng(0)
    same = people[pairs.left] == people[pairs.right]
    evidence = {"telling": 0.6 * same + 0.4 * random.random(len(same)), "noise": random.random(len(same))}
    return problem_of(reports, settings={"rules": RULES}, **evidence), np.where(people < 7, people, UNLABELLED), same


def test_without_a_model_the_scores_are_the_truth_values(problem_of):
    scores = psl.score(problem_of("abb", name=[0.9, 0.2], settings={"rules": FOLLOWING, "threshold": 0.7}), None)
    assert scores.values == pytest.approx([0.9, 0.2], abs=1e-3)
    assert scores.threshold == 0.7


def test_more_rules_follow_the_shipped_ones(problem_of):
    evidence = {"first_name_levenshtein": [1, 1], "blood": [1, 0]}
    plain = psl.score(problem_of("abb", settings={"start": "paper"}, **evidence), None)
    settings = {"start": "paper", "more_rules": "!Blood(A, B) -> !Same(A, B) ."}
    assert plain.values[0] == pytest.approx(plain.values[1], abs=1e-3)
    # What is left is 25 (1 - x)^2 + x^2.
    assert psl.score(problem_of("abb", settings=settings, **evidence), None).values == pytest.approx(
        [25 / 26, 0], abs=1e-3
    )


def test_each_column_stands_for_every_further_column(problem_of):
    settings = {"rules": "2: !EachColumn(A, B) -> !Same(A, B) ^2"}
    problem = problem_of("ab", settings=settings, column_blood_type=[1], column_town=[0], name=[1])
    assert list(map(str, profile_rules(problem))) == [
        "2: !ColumnBloodType(A, B) -> !Same(A, B) ^2",
        "2: !ColumnTown(A, B) -> !Same(A, B) ^2",
    ]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"more_rules": "\n1: Nmae(A, B) -> Same(A, B)"}, r'psl\] more_rules, line 2: "Nmae" is not a known'),
        ({"rules": "1: Name(A, B) -> Same(A B)"}, r"psl\] rules, line 1: expected"),
        ({"rule": ""}, "rule: Extra inputs"),
        ({"threshold": 2}, "threshold"),
        ({"start": "../paper"}, "not a known set of rules"),
        ({"start": "paper", "rules": ""}, "both start and rules"),
        ({"start": "paper"}, "none of the evidence that the rules use. It has Name"),
    ],
)
def test_wrong_settings_are_explained(problem_of, settings, message):
    with pytest.raises(InputError, match=message):
        psl.score(problem_of("ab", name=[1], settings=settings), None)


def test_every_profile_has_rules():
    assert set(shipped_names()) == {"paper", *files.shipped_names()} - {"people"}  # It has those of `tree`.
    assert all(shipped_rules(name) for name in shipped_names())


def test_partial_labels_teach_which_evidence_to_trust(noisy, tmp_path):
    problem, labels, same = noisy
    before = psl.score(problem, None).values
    assert before[same].min() < before[~same].max()
    psl.train(problem, labels).write(tmp_path / "model.json")
    model = Model.read(tmp_path / "model.json")
    after = psl.score(problem, model)
    assert ((after.values >= after.threshold) == same).mean() > 0.99
    weights = {rule.split(": ")[1]: float(rule.split(": ")[0]) for rule in model.parameters["rules"][:-1]}
    assert weights["Telling(A, B) -> Same(A, B) ^2"] > weights["Noise(A, B) -> Same(A, B) ^2"]
    assert model.parameters["rules"][-1] == "Same(A, B) <= 0.99 ."
    assert psl.train(problem, labels) == model


def test_a_model_can_be_edited_and_used_on_data_with_less_evidence(noisy):
    problem, labels, same = noisy
    model = psl.train(problem, labels)
    scores = psl.score(replace(problem, evidence={"telling": problem.evidence["telling"]}), model)
    assert scores.values[same].min() > scores.values[~same].max()
    model.parameters["rules"].append("!Same('a/0', 'b/12') .")
    assert same[0] and psl.score(problem, model).values[0] == 0
    model.parameters["rules"][1] = "1: Teling(A, B) -> Same(A, B)"
    with pytest.raises(InputError, match=r'model\'s rules, line 2: .* Did you mean "Telling"'):
        psl.score(problem, model)


@pytest.mark.parametrize("labels", [[-1, -1, -1], [0, 0, 0], [0, 1, 2]])
def test_training_needs_matches_and_non_matches(problem_of, labels):
    with pytest.raises(InputError, match="label some mentions"):
        psl.train(problem_of("abc", name=[1, 1, 1], settings={"rules": FOLLOWING}), np.array(labels, np.int32))


def test_the_development_fold_is_a_quarter_of_the_units_and_shares_none():
    unit = np.repeat(np.arange(13, dtype=np.int32), 20)
    learning, development = split(Examples(np.arange(260) % 2 == 0, (unit < 12).astype(np.float32), unit))
    assert len(set(unit[development])) == 3
    assert set(unit[learning]) == set(range(12)) - set(unit[development])


def test_the_threshold_is_midway_between_matches_and_non_matches(problem_of):
    problem, values = problem_of("aabb", [(0, 2), (1, 3)]), np.array([0.75, 0.25], np.float32)
    tried, weight = np.arange(1, 10) / 10, np.ones(2, np.float32)
    assert best_threshold(problem, values, np.array([True, False]), weight, tried) == 0.5
    assert best_threshold(problem, values, np.array([False, False]), weight, tried) is None
