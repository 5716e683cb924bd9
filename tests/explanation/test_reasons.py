from datetime import UTC, datetime

import pytest

from graphres.explanation.outcome import Outcome
from graphres.explanation.reasons import reasons
from graphres.explanation.relatives import kinsfolk
from graphres.matching import MATCHINGS, entities_of
from graphres.review.decision import Decision, Key
from tests.problems import keys_of, problem_of, scored

PEOPLE = """
    report,id,scope,name,sex
    a,1,x,Ann,F
    a,2,x,Anna,F
    b,1,x,Annie,F
    b,2,x,Nan,F
    c,1,x,Anne,F
    c,2,x,Andy,M
    d,1,y,Ann,F
"""


def outcome_of(scores, matching="cluster", relations=()):
    problem, values = scored(problem_of(PEOPLE, relations, profile="certificates"), scores)
    links = MATCHINGS[matching](problem, values)
    return Outcome(problem, values, links, entities_of(problem.mentions.height, links.left, links.right), matching)


def rows(outcome, *keys):
    return [keys_of(outcome.problem.mentions).index(key) for key in keys]


def why(scores, one, other, matching="cluster", decisions=()):
    outcome = outcome_of(scores, matching)
    return {reason.kind: reason.text for reason in reasons(outcome, *rows(outcome, one, other), decisions)}


@pytest.mark.parametrize("matching", ["cluster", "greedy", "max-weight", "mutual-first", "first"])
def test_the_rival_that_won_is_named(matching):
    found = why({("a/1", "b/1"): 0.7, ("a/1", "b/2"): 0.9}, "a/1", "b/1", matching)
    assert list(found) == ["score", "rival"]
    assert all(part in found["rival"] for part in ("A rival won", "Nan (b/2)", "0.90"))


def test_a_first_choice_that_went_elsewhere_still_wins():
    scores = {("a/1", "b/1"): 0.7, ("a/1", "b/2"): 0.8, ("a/2", "b/2"): 0.9}
    assert "first choice of a/1 is Nan (b/2)" in why(scores, "a/1", "b/1", "mutual-first")["rival"]


def test_a_constraint_is_named_only_for_the_matching_that_has_it():
    assert "a woman and a man" in why({("a/1", "c/2"): 0.9}, "a/1", "c/2")["constraint"]
    assert list(why({("a/1", "c/2"): 0.2}, "a/1", "c/2", "greedy")) == ["score"]


def test_two_entities_that_share_a_third_report():
    found = why({("a/1", "b/1"): 0.7, ("a/1", "c/1"): 0.9, ("b/1", "c/2"): 0.9}, "a/1", "b/1", "greedy")
    assert "Anne (c/1) and Andy (c/2)" in found["constraint"]


def test_a_good_pair_that_the_rest_of_its_entities_outvote():
    found = why({("a/1", "b/1"): 0.7, ("a/1", "c/1"): 0.9, ("b/1", "c/1"): 0.1}, "a/1", "b/1")
    assert "2 candidates score 0.40 on average" in found["linkage"]


@pytest.mark.parametrize("matching", list(MATCHINGS))
def test_mentions_that_are_one_only_through_another(matching):
    outcome = outcome_of({("a/1", "c/1"): 0.9, ("b/1", "c/1"): 0.8}, matching)
    ends = rows(outcome, "b/1", "a/1")
    steps = [(link.one.key, link.other.key, round(link.score, 2)) for link in outcome.chain(*ends)]
    assert steps == [("b/1", "c/1", 0.8), ("c/1", "a/1", 0.9)]
    assert "through 1 other mention. The two themselves were never compared" in reasons(outcome, *ends, ())[0].text


@pytest.mark.parametrize(("other", "kind"), [("a/2", "report"), ("d/1", "scope"), ("b/2", "candidate")])
def test_mentions_that_were_not_compared(other, kind):
    assert list(why({("b/1", "c/1"): 0.9}, "a/1", other)) == [kind]


def test_a_near_miss_does_not_read_as_the_threshold():
    assert why({("a/1", "b/1"): 0.498}, "a/1", "b/1") == {"score": "They score 0.4980, and a match needs 0.50."}


def test_a_decision_that_no_run_has_seen_is_not_given_as_the_reason():
    decision = Decision("same", Key("a", "1"), Key("b", "1"), "ruth", datetime(2020, 1, 2, tzinfo=UTC))
    assert list(why({("a/1", "b/1"): 0.1}, "a/1", "b/1", decisions=[decision])) == ["score", "pending"]


@pytest.mark.parametrize(
    ("relation", "score", "expected"),
    [
        ("mother", 0.9, [(True, True)]),
        ("mother", 0.1, [(False, False)]),
        ("sister", 0.9, [(True, False)]),
        ("sister", 0.1, []),
    ],
)
def test_relatives_speak_for_and_against(relation, score, expected):
    outcome = outcome_of({("a/2", "b/2"): score}, relations=[("a/1", "mother", "a/2"), ("b/1", relation, "b/2")])
    assert [(each.same, each.supports) for each in kinsfolk(outcome, *rows(outcome, "a/1", "b/1"))] == expected
