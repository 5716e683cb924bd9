from math import isnan

import numpy as np
import polars as pl
import pytest
from scipy.special import expit
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.metrics.pairwise import cosine_similarity

from graphres.evidence.records import compare_records
from graphres.evidence.records.standing import assigned
from graphres.evidence.records.weights import field_weights
from graphres.simulation.catalogues import Conditions, simulate
from tests.catalogues import all_pairs, between, catalogues, unpaired


def compared(*texts, one="a/1", other="b/1", **settings):
    problem = catalogues(*texts, **settings)
    return between(problem, compare_records(problem), one, other)


def test_the_features_of_gemmell_et_al():
    evidence = compared(
        "title|year|cast\nThe Salt Road|1950|Ann Lee, Bo Ek, Cy Young",
        "title|year|cast\nSalt Road Home Again|1999|Lee, Ann; Ek, Zed",
    )
    assert evidence["title_words"] == pytest.approx(0.95 * 2 / 4)
    assert evidence["years_apart"] == 30
    assert evidence["people_shared"] == 1.5
    assert evidence["people_of_shorter"] == 0.75


def test_the_cosine_of_titles_weighs_words_by_their_rarity():
    titles = ["red house", "red river house", "blue river", "red moon"]
    problem = catalogues("\n".join(["title", *titles[:2]]), "\n".join(["title", *titles[2:]]))
    counts = CountVectorizer(binary=True).fit_transform(titles).toarray()
    expected = cosine_similarity(counts * np.log((4 + 30) / counts.sum(axis=0)))[:2, 2:]
    assert compare_records(problem)["title_cosine"] == pytest.approx(expected.ravel(), abs=1e-4)


def test_a_sequel_differs_in_its_number_and_not_in_how_it_is_written():
    assert compared("title\nQuarry II", "title\nQuarry 2")["title_same"] == 1
    assert compared("title\nQuarry II", "title\nQuarry 3")["title_numbers_unshared_least"] == 1


def test_letters_after_a_code_are_told_from_another_digit():
    colour = compared("name\nRadio ZX-410", "name|text\nRadio|Model: ZX410BK")
    successor = compared("name\nRadio ZX-410", "name\nRadio ZX420")
    assert (colour["code_run"], colour["code_left_over_most"], colour["code_digits_differ"]) == (5, 2, 0)
    assert (successor["code_run"], successor["code_digits_differ"]) == (3, 4)


def test_a_blank_neither_agrees_nor_disagrees():
    evidence = compared("title|year|price|authors\nx|||\ny|2000|3|Al Roe", "title|year|price|authors\nx|1999|5|Bo Ek")
    assert all(isnan(evidence[name]) for name in ("years_apart", "number_agreement", "people_shared", "fields_weight"))


def test_a_pair_leads_by_its_distance_from_the_best_rival():
    problem = catalogues("title\nsalt road", "title\nsalt road\nsalt mine")
    evidence = compare_records(problem)
    best, rival = evidence["record_cosine"]
    assert evidence["record_cosine_lead_least"] == pytest.approx([best - rival, rival - best])


def test_belief_propagation_is_exact_without_loops():
    # The matchings of one record with two others: none, the first or the second.
    odds = np.array([3.0, 6.0])
    chances = expit(assigned(catalogues("title\nx", "title\ny\nz"), np.log(odds)))
    assert chances == pytest.approx(odds / (1 + odds.sum()))


def test_a_field_counts_as_far_as_matches_agree_on_it():
    problem = catalogues(*["\n".join(["title", *"x" * 60])] * 2)
    same = problem.pairs.right - problem.pairs.left == 60
    coin = np.random.default_rng(0).integers(0, 2, (2, len(same))).astype(np.float32)
    strict, useless = field_weights(
        problem, np.where(same, 4, -4).astype(np.float32), [np.maximum(same, coin[0]), coin[1]]
    )
    assert strict[same] == pytest.approx(np.log(2), abs=0.1)
    assert strict.min() < -3
    assert np.abs(useless).max() < 0.4


def test_two_names_of_one_venue_agree_once_other_matches_show_it():
    titles = [f"{a} {b}" for a, b in zip("ash elm oak fir yew box bay fig".split(), "pqrstuvw", strict=True)]
    one, other = (
        "\n".join(["title|venue", *(f"{title}|{venues[n % 2]}" for n, title in enumerate(titles))])
        for venues in (("JAT", "PFS"), ("Arboreal Topics", "Forest Science"))
    )
    assert compared(one, other)["short_text_agreement"] > 0.6
    assert compared(one, other, other="b/2")["short_text_agreement"] < 0.1


@pytest.mark.parametrize("subject", ["films", "products", "episodes"])
def test_the_evidence_depends_neither_on_headers_nor_on_which_catalogue_is_first(subject):
    mentions = simulate(2, 80, Conditions((subject,))).mentions
    swapped = mentions.with_columns(pl.col("report").replace({"catalogue-a": "catalogue-z"}))
    ours, theirs = (compare_records(all_pairs(unpaired(table))) for table in (mentions, swapped))
    assert not set(mentions.columns) & set(ours)
    for name, values in ours.items():
        turned = theirs[name].reshape(40, 40).T.ravel()
        assert values == pytest.approx(turned, nan_ok=True, abs=1e-3), name


@pytest.mark.parametrize("text", ["title\n???", "price\n3", "year|code\n1999|ZX-1", "note\nn/a", "title|cast\n-|()"])
@pytest.mark.parametrize("duplicates", [False, True])
def test_catalogues_with_next_to_nothing_in_them_are_compared(text, duplicates):
    evidence = compare_records(catalogues(text, text, allow_duplicates=duplicates))
    assert evidence["likeness"].shape == (1,)
    assert not any(np.isinf(values).any() for values in evidence.values())
