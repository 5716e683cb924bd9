"""The weights of a pair add up to the score that its method gives it."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.special import expit

from graphres.explanation.weights import weigh
from graphres.methods import METHODS
from graphres.model import Model
from tests.problems import keys_of, problem_of, scored

PEOPLE = """
    report,id,first_name,last_name,sex,age,town
    a,1,Margaret,Hale,F,71,Leeds
    a,2,Dennis,Hale,M,73,York
    a,3,Thomas,Hale,M,37,Hull
    a,4,Judith,Hale,F,40,Bath
    b,1,Peggy,Hale,F,70,Leeds
    b,2,Denis,Hale,M,,York
    b,3,Tom,Hale,M,37,Hull
    b,4,Katherine,Osei,F,35,Derby
    c,1,Margaret,Hale,F,71,Leeds
    c,2,Thomas,Hale,M,75,Bath
    c,3,Thomas,Hale,M,38,Hull
"""
KIN = [
    edge
    for r in "abc"
    for edge in ((f"{r}/3", "mother", f"{r}/1"), (f"{r}/1", "son", f"{r}/3"), (f"{r}/1", "spouse", f"{r}/2"))
]
TWO = "report,id,first_name,last_name,sex,age\na,1,Ann,Hale,F,39\nb,1,Ann,Hale,F,19"
LOGISTIC = {"intercept": -1, "terms": {"age_difference": {"weight": -2, "centre": 10, "scale": 5}}}
WALKS = {
    "constant": -1,
    "types": {"given_likeness": {"weight": 3, "mean": 0.5}, "default model": {"weight": 2, "mean": 1, "span": 4}},
    "calibrations": {"normalized": {"slope": 0.7, "intercept": 0.3}, "resistance": {"slope": 1.5, "intercept": -1}},
}
CLUSTERING = {
    "settings": {"alpha": 0.2},
    "intercept": -5,
    "slopes": {"given_likeness": 5, "age_ratio": 3},
    "unknown": {"age_ratio": 2},
}
RULES = ["3: SexEqual(A, B) -> Same(A, B) ^2", "1: !Same(A, B) ^2"]
MODELS = {
    "logistic": LOGISTIC,
    "walks": WALKS,
    "clustering": CLUSTERING,
    "context": {"alpha": 0.2, "beta": 0.6},
    "psl": {"rules": [*RULES, "0.5: !GivenLikeness(A, B) -> !Same(A, B)"], "slope": 6, "midpoint": 0.4},
}


def model_of(method, parameters):
    return Model(method=method, profile="family", parameters=parameters)


def in_words(weighing):
    return {topic.words: weight for topic, weight in weighing.weights.items()}


@pytest.fixture(scope="module")
def family(compared):
    return compared(problem_of(PEOPLE, KIN), "similarities")


def number(problem, one, other):
    keys = keys_of(problem.mentions)
    return [(keys[a], keys[b]) for a, b in zip(problem.pairs.left, problem.pairs.right, strict=True)].index(
        (one, other)
    )


@pytest.mark.parametrize(
    ("method", "trained"), [*((name, False) for name in METHODS), *((name, True) for name in MODELS)]
)
def test_the_weights_add_up_to_the_methods_own_score(family, method, trained):
    model = model_of(method, MODELS[method]) if trained else None
    scores = METHODS[method].score(family, model).values
    for ends in (("a/1", "b/1"), ("a/2", "b/2"), ("a/3", "c/2"), ("a/4", "b/2"), ("a/1", "c/1")):
        pair = number(family, *ends)
        weighing = weigh(method, family, model, pair)
        total = expit(weighing.total) if weighing.unit == "log-odds" else weighing.total
        if method == "psl":
            assert max(map(abs, weighing.weights.values())) > 0.1 or scores[pair] == 0
            assert (total, weighing.score) == pytest.approx((0, scores[pair]), abs=2e-3)
            continue
        assert (total, weighing.score) == pytest.approx((scores[pair], scores[pair]), abs=2e-3)


def test_trees_give_agreement_a_weight_for_disagreement_one_against_and_the_unknown_none(family):
    mothers, fathers, strangers = (
        in_words(weigh("collective", family, None, number(family, *ends)))
        for ends in (("a/1", "c/1"), ("a/2", "b/2"), ("a/3", "c/2"))
    )
    assert min(mothers[topic] for topic in ("Given name", "Age and birth", "Relatives' matches")) > 0
    assert strangers["Age and birth"] < -1
    assert "Father" not in fathers


def test_a_column_that_the_trees_never_saw_has_its_own_weight(family):
    alike, unlike = (
        in_words(weigh("collective", family, None, number(family, *ends))) for ends in (("a/1", "b/1"), ("a/3", "c/2"))
    )
    assert alike["Town"] > 0 > unlike["Town"]


def test_the_weight_of_a_logistic_term(compared):
    weighing = weigh("logistic", compared(problem_of(TWO)), model_of("logistic", LOGISTIC), 0)
    assert (weighing.start, in_words(weighing)) == (-1, {"Age and birth": pytest.approx(-2 * (20 - 10) / 5)})


def test_a_rule_pulls_with_the_slope_of_its_potential(compared):
    """Ground for (A, B) and for (B, A), the rules make 2 (3 (1 - x)^2 + x^2), which is least at 3/4."""
    model = model_of("psl", {"rules": RULES, "slope": 1, "midpoint": 0.5})
    weighing = weigh("psl", compared(problem_of(TWO)), model, 0)
    assert in_words(weighing) == pytest.approx({"Sex": 12 * (1 - 3 / 4), "Most pairs differ": -4 * 3 / 4}, abs=1e-2)
    assert weighing.score == pytest.approx(expit(3 / 4 - 0.5), abs=1e-3)
    assert sorted(rule for rules in weighing.rules.values() for rule in rules) == sorted(RULES)


def test_linear_rules_have_pulls_that_cancel(compared):
    model = model_of("psl", {"rules": [rule.removesuffix(" ^2") for rule in RULES], "slope": 1, "midpoint": 0.5})
    weighing = weigh("psl", compared(problem_of(TWO)), model, 0)
    assert (weighing.unit, weighing.score) == ("pull", 1)
    assert weighing.total == pytest.approx(0, abs=1e-2)
    assert in_words(weighing)["Most pairs differ"] == pytest.approx(-2, abs=1e-2)


def test_rules_on_several_pairs_are_told_apart(family):
    weighings = [weigh("psl", family, None, number(family, *ends)) for ends in (("a/3", "c/2"), ("a/2", "c/2"))]
    topics = {rule: topic.words for each in weighings for topic, rules in each.rules.items() for rule in rules}
    assert {words for rule, words in topics.items() if "WithoutDuplicates" in rule} == {"Rivals"}
    assert all(in_words(each).get("Rivals", 0) <= 0 for each in weighings)
    assert {words for rule, words in topics.items() if "Spouse(A, X)" in rule} == {"Relatives' matches"}


@pytest.mark.parametrize(
    ("method", "parameters", "rest"),
    [
        ("walks", None, "Other mentions"),
        ("walks", WALKS | {"calibrations": {"normalized": {"slope": 0.7}}}, "Other mentions"),
        ("clustering", None, "Their clusters"),
        ("clustering", CLUSTERING, "Their clusters"),
    ],
)
def test_for_two_mentions_alone_their_own_terms_are_the_whole_score(compared, method, parameters, rest):
    problem = compared(problem_of(TWO.replace("19", "37")))
    weights = in_words(weigh(method, problem, model_of(method, parameters) if parameters else None, 0))
    assert weights[rest] == pytest.approx(0, abs=1e-3)
    assert weights["Given name"] > 0.1


def test_an_equal_uid_carries_a_pair_whatever_else_differs(compared):
    problem = problem_of("report,id,name,sex,uid\na,1,Ann Hale,F,77\nb,1,John Osei,M,77", profile="tree")
    problem = compared(scored(problem, {("a/1", "b/1"): 0})[0])
    weighing = weigh("collective", problem, None, 0)
    assert weighing.total == pytest.approx(12, abs=1e-3)
    assert max(in_words(weighing), key=in_words(weighing).get) == "Unique id"


def test_a_users_own_method_gets_no_weights(family):
    assert weigh("mine", replace(family, evidence={"x": np.zeros(len(family.pairs))}), None, 0) is None
