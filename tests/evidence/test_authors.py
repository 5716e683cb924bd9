from dataclasses import replace

import numpy as np
import pytest
from sklearn.feature_extraction.text import CountVectorizer

from graphres.evidence.authors import compare_authors
from tests.problems import keys_of, problem_of

PAPERS = """
    report,id,name,title,venue
    a,1,W. Chen,Tidal flow in bays,Coasts
    a,2,I. Halvorsen,Tidal flow in bays,Coasts
    b,1,"Chen, Wei",Tidal sand,Coasts
    b,2,Halvorsen IM,Tidal sand,Coasts
    b,3,T. Quiroga,Tidal sand,Coasts
    c,1,W. Chen,Sand dunes,
    c,2,T. Quiroga,Sand dunes,
    d,1,Wen Chen,Row types,Logic
    d,2,H. Chen,Row types,Logic
    e,1,W. Chen,,
"""


def evidence_of(text, one, other):
    problem = problem_of(text, profile="authors")
    keys = keys_of(problem.mentions)
    [row] = np.flatnonzero((problem.pairs.left == keys.index(one)) & (problem.pairs.right == keys.index(other)))
    return {name: values[row] for name, values in compare_authors(problem).items()}


@pytest.mark.parametrize(
    ("one", "other", "possible"),
    [
        ("Ingrid M. Halvorsen", "Halvorsen I", True),
        ("I. Halvorsen", "I. Halvorson", True),
        ("Bob Okonkwo", "Robert Okonkwo", True),
        ("Xiaoming Wu", "Xiao-Ming Wu", True),
        ("Wei Zhang", "Zhang Wei", True),
        ("R. Andrew Miles", "Andrew Miles", True),
        ("A. van der Meulen", "A. Meulen", True),
        ("Okonkwo", "R. Okonkwo", True),
        ("Paula Lindqvist", "Per Lindqvist", False),
        ("P. A. Lindqvist", "P. J. Lindqvist", False),
        ("P. Lindqvist", "K. Lindqvist", False),
        ("Y. Lin", "Y. Liu", False),
    ],
)
def test_names_are_alike_unless_they_contradict_each_other(one, other, possible):
    ways = [evidence_of(f"report,id,name\na,1,{a}\nb,1,{b}", "a/1", "b/1") for a, b in ((one, other), (other, one))]
    assert ways[0]["name_likeness"] == ways[1]["name_likeness"]
    assert (ways[0]["name_likeness"] >= 0.5) == possible


def test_titles_are_compared_by_the_root_of_their_tf_idf_cosine():
    has = (
        CountVectorizer(stop_words="english")
        .fit_transform(["Tidal flow in bays", "Tidal sand", "Sand dunes"])
        .toarray()
    )
    one, other, _ = has * (np.log(6 / has.sum(0)) + 0.5)
    cosine = one @ other / np.linalg.norm(one) / np.linalg.norm(other)
    assert evidence_of(PAPERS, "a/1", "b/1")["title"] == pytest.approx(cosine**0.5, rel=1e-5)


def test_an_author_is_not_their_own_co_author():
    assert evidence_of(PAPERS, "a/1", "b/1")["co_authors"] == pytest.approx(0.5**0.5)
    assert evidence_of(PAPERS, "a/1", "d/1")["co_authors"] == 0


def test_what_a_paper_lacks_is_unknown():
    found = evidence_of(PAPERS, "a/1", "e/1")
    assert np.isnan([found[name] for name in ("title", "venue", "topics", "co_author", "words_rank")]).all()


def test_a_chain_of_co_authors_makes_a_circle():
    chained, apart = evidence_of(PAPERS, "a/1", "c/1"), evidence_of(PAPERS, "a/1", "d/1")
    assert (chained["co_author"], chained["same_circle"], apart["same_circle"]) == (0, 1, 0)
    assert chained["walk_normalized"] > apart["walk_normalized"] + 1
    # Three of the six pairs of W. Chen's four joint papers.
    assert chained["cohesion_of_name"] == 0.5
    assert chained["initials_of_surname"] == 2


def test_mentions_without_names_or_candidates_are_no_fault():
    problem = problem_of("report,id,title\na,1,x\nb,1,\nb,2,", profile="authors")
    assert np.isnan(compare_authors(problem)["name_likeness"]).all()
    alone = replace(problem, pairs=problem_of("report,id\na,1", profile="authors").pairs)
    assert compare_authors(alone) == {}
