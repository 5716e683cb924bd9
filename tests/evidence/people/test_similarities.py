from dataclasses import replace

import jellyfish
import numpy as np
import polars as pl
import pytest

from graphres.evidence.people import crossing
from graphres.evidence.people.similarities import compare_similarities
from graphres.problem import Pairs, Problem, Relations
from graphres.profiles.files import load_profile
from graphres.values.facts import with_facts


def problem_of(people, pairs=((0, 1),), sisters=()):
    profile = load_profile("family")
    rows = [{"report": str(number), "id": "1", "scope": "all", **person} for number, person in enumerate(people)]
    mention, other = np.array(sisters, np.int32).reshape(-1, 2).T
    relations = Relations(mention, other, np.zeros(len(other), np.int32), np.ones(len(other), np.float32), ("sister",))
    mentions = with_facts(pl.DataFrame(rows, infer_schema_length=None), profile)
    return Problem(profile, mentions, relations, Pairs(*np.array(pairs, np.int32).T))


def compared(one, other):
    return {name: values[0] for name, values in compare_similarities(problem_of([one, other])).items()}


def test_names_and_personal_facts():
    one = {"name": "Martha Ann Dickson", "age": "39", "sex": "F", "living": "yes"}
    other = {"name": "Marhta Anna Dixon", "age": "49", "sex": "F", "living": "no"}
    # Martha and Marhta are Winkler's own example.
    assert compared(one, other) == pytest.approx(
        {
            "first_name_levenshtein": 4 / 6,
            "first_name_jaro_winkler": 0.961,
            "middle_name_levenshtein": 3 / 4,
            "middle_name_jaro_winkler": jellyfish.jaro_winkler_similarity("ann", "anna"),
            "last_name_levenshtein": 4 / 7,
            "last_name_jaro_winkler": jellyfish.jaro_winkler_similarity("dickson", "dixon"),
            "age_ratio": 40 / 50,
            "sex_equal": 1,
            "living_equal": 0,
        },
        abs=1e-3,
    )


def test_unrelated_names_are_not_half_alike_and_what_is_unknown_is_left_out():
    assert compared({"first_name": "Maria", "age": "3"}, {"first_name": "Elena"}) == {
        "first_name_levenshtein": 0,
        "first_name_jaro_winkler": 0,
    }


def test_a_maiden_name_counts_as_a_last_name():
    assert compared({"last_name": "Ruiz", "maiden_name": "Soto"}, {"last_name": "Soto"})["last_name_levenshtein"] == 1


def test_ages_are_compared_as_of_the_later_report():
    assert compared({"age": "10", "date": "1990"}, {"age": "30", "date": "2010"})["age_ratio"] == pytest.approx(1)


def test_relational_similarity_is_the_papers_formula(monkeypatch):
    monkeypatch.setattr(crossing, "_COMPARISONS_AT_ONCE", 7)
    random = np.random.default_rng(0)
    names = [[None, "maria", "marta", "mariana", "elena", "helena", "ruth"][n] for n in random.integers(7, size=20)]
    sisters = [(a, b) for a in range(20) for b in range(20) if random.random() < 0.15]
    pairs = list(zip(*np.triu_indices(20, 1), strict=True))

    def alike(a, b):
        edits = 1 - jellyfish.levenshtein_distance(a, b) / max(len(a), len(b))
        winkler = jellyfish.jaro_winkler_similarity(a, b)
        return max(edits * (edits >= 0.5), winkler * (winkler >= 0.8))

    def expected(*pair):
        sets = [[names[b] for a, b in sisters if a == end and names[b]] for end in pair]
        ways = [(few, many) for few, many in (sets, sets[::-1]) if 0 < len(few) <= len(many)]
        return np.mean([np.mean([max(alike(a, b) for b in many) for a in few]) for few, many in ways] or np.nan)

    found = compare_similarities(problem_of([{"first_name": name} for name in names], pairs, sisters))
    assert found["sister_similarity"] == pytest.approx([expected(*pair) for pair in pairs], abs=1e-5, nan_ok=True)


def test_things_have_none_of_these():
    problem = problem_of([{"name": "Ann"}, {"name": "Ann"}])
    assert compare_similarities(replace(problem, profile=load_profile("catalogue"))) == {}
