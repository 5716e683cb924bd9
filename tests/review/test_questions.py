from dataclasses import replace

import numpy as np
import pytest

from graphres.matching import MATCHINGS, entities_of
from graphres.problem import Scores
from graphres.review.comparison import compare
from graphres.review.facts import fields_of
from graphres.review.questions import Questions
from tests.problems import keys_of, problem_of, scored
from tests.review.decided import decisions_of

PEOPLE = "report,id\n" + "\n".join(f"{report},{id_}" for report in "abcde" for id_ in "123")


def questions_of(scores, threshold=0.5):
    problem, found = scored(problem_of(PEOPLE), {tuple(pair.split()): score for pair, score in scores.items()})
    return Questions(problem, replace(found, threshold=threshold), MATCHINGS["cluster"])


def due(questions):
    asked = questions.next()
    return (
        None if asked is None else " ".join(keys_of(questions.problem.mentions)[row] for row in questions.ends(asked))
    )


def tell(questions, *claims):
    questions.follow(decisions_of(questions.problem, *claims))


def test_the_pair_nearest_the_threshold_comes_first_and_a_hopeless_one_never():
    questions, order = questions_of({"a/1 b/1": 0.5, "a/2 b/2": 0.75, "a/3 b/3": 0.99, "c/1 d/1": 0}, 0.8), []
    while pair := due(questions):
        order.append(pair)
        questions.skip(questions.next())
    assert order == ["a/2 b/2", "a/1 b/1", "a/3 b/3"]
    questions.undo_skip()
    assert due(questions) == "a/3 b/3"


def test_a_pair_that_would_join_two_entities_beats_a_more_doubtful_lone_one_and_is_asked_once():
    between = dict.fromkeys(("a/1 c/1", "a/1 d/1", "b/1 d/1"), 0.2) | {"b/1 c/1": 0.3}
    questions = questions_of({"a/1 b/1": 1, "c/1 d/1": 1, **between, "a/2 b/2": 0.45})
    assert due(questions) == "b/1 c/1"
    tell(questions, "b/1 != c/1")
    assert due(questions) == "a/2 b/2"
    tell(questions, "b/1 != c/1", "a/2 != b/2")
    assert due(questions) is None
    tell(questions)
    assert due(questions) == "b/1 c/1"


def test_what_is_implied_or_would_be_refused_is_not_asked():
    questions = questions_of(dict.fromkeys(("a/1 b/1", "a/1 c/1", "b/1 c/1", "a/1 b/2"), 0.4))
    tell(questions, "a/1 = b/1", "b/1 = c/1")
    assert due(questions) is None


@pytest.mark.parametrize("matching", list(MATCHINGS))
def test_the_entities_follow_the_answers_as_a_whole_matching_would(matching):
    problem, random = problem_of(PEOPLE), np.random.default_rng(0)
    scores = Scores((random.random(len(problem.pairs)) ** 6).astype(np.float32))
    questions, claims = Questions(problem, scores, MATCHINGS[matching]), []
    for _ in range(8):
        one, other = due(questions).split()
        claims.append(f"{one} {'=' if one[-1] == other[-1] else '!='} {other}")
        tell(questions, *claims)
        links = MATCHINGS[matching](questions.problem, scores)
        assert questions.entity.tolist() == entities_of(15, links.left, links.right).tolist()


def lines(found):
    return [(line.label, line.ours, line.mark, line.theirs) for line in found]


def test_facts_and_relatives_face_their_counterparts():
    problem = problem_of(
        """report,id,name,sex,age,relation
        a,1,Ann Hale,F,40,self
        a,2,Ruth Hale,F,70,mother
        a,3,Zoe Hale,F,,sister
        a,4,Kate Hale,F,,sister
        b,1,Anne Hale,female,,aunt
        b,2,R. Smith,F,,grandmother
        b,3,Katie Hale,F,,mother""",
        [
            *(("a/1", kind, f"a/{id_}") for kind, id_ in (("mother", 2), ("sister", 3), ("sister", 4))),
            *(("b/1", kind, f"b/{id_}") for kind, id_ in (("mother", 2), ("sister", 3))),
        ],
    )
    pair = compare(problem, fields_of(problem), np.array([0, 1, 2, 3, 4, 1, 6]), 0, 4, 0.5)
    assert lines(pair.facts) == [
        ("name", "Ann Hale", "≠", "Anne Hale"),
        ("sex", "F", "=", "female"),
        ("age", "40", "", ""),
        ("relation", "self", "", "aunt"),
    ]
    assert lines(pair.relatives) == [
        ("mother", "Ruth Hale, 70", "=", "R. Smith"),
        ("sister", "Kate Hale", "~", "Katie Hale"),
        ("", "Zoe Hale", "", ""),
    ]


def test_two_catalogues_headers_for_one_fact_share_a_line():
    films = ("The Lantern Keeper", "Salt and Iron", "A Winter Harbour", "Nine Bridges")
    rows = [row for id_, film in enumerate(films) for row in (f"a,{id_},{film},", f"b,{id_},,{film}")]
    problem = problem_of("\n".join(["report,id,title,name", *rows]), profile="catalogue")
    pair = compare(problem, fields_of(problem), np.arange(8), 1, 5, 0.5)
    assert lines(pair.facts) == [("title / name", "Salt and Iron", "=", "Salt and Iron")]


def test_ages_at_different_dates_are_compared_by_the_births_that_they_imply():
    problem = problem_of(
        "report,id,name,age,date\na,1,Jan,67,1879-03-21\nb,1,Jan,26,1838-05-11", profile="certificates"
    )
    facts = lines(compare(problem, fields_of(problem), np.arange(2), 0, 1, 0.5).facts)
    assert facts[1:3] == [("age", "67", "", "26"), ("born about", "1811", "=", "1811")]
