from itertools import combinations

import polars as pl
import pytest

from graphres.blocking import BLOCKERS, make_blocks
from graphres.blocking.rarest import rarest
from graphres.simulation.catalogues import Conditions, simulate
from tests.catalogues import catalogues, unpaired
from tests.problems import keys_of


def groups(problem, keys):
    names = keys_of(problem.mentions)
    return {key: " ".join(names[row] for row in sorted(rows)) for key, rows in keys.group_by("key").agg("row").rows()}


def test_token_blocking_has_special_tokens_for_titles_without_a_telling_word():
    problem = catalogues("title\nThe Salt Road\n+/-\nAt", "title\nSALT of the Earth\n?\nTo and From")
    assert groups(problem, BLOCKERS["tokens"](problem)) == {
        "token salt": "a/1 b/1",
        "token road": "a/1",
        "token earth": "b/1",
        "token EMPTY_NORMALIZED_TITLE": "a/2 b/2",
        "token STOPWORDS_ONLY": "a/3 b/3",
    }


@pytest.mark.parametrize(
    ("blocker", "one", "other"),
    [
        ("ngrams", "title\nThistledown", "title\nThistel Down"),
        ("codes", "name\nRadio ZX-410", "name|text\nTuner|model zx410bk"),
        ("rare-tokens", "title|year|cast\nFog|1972|Ann Lee", "title|year|cast\nNiebla|1972|Lee, A."),
    ],
)
def test_records_meet_without_a_word_of_the_title_in_common(blocker, one, other):
    problem = catalogues(one, other)
    assert "a/1 b/1" in groups(problem, BLOCKERS[blocker](problem)).values()


def test_a_common_title_meets_its_match_through_its_year():
    years = range(1700, 2000)
    problem = catalogues(
        "\n".join(["title|year", *(f"Editorial|{year}" for year in years)]), "title|year\nEditorial|1706"
    )
    assert set(groups(problem, BLOCKERS["rare-tokens"](problem)).values()) == {"a/7 b/1"}


def test_a_key_is_rare_or_common_within_its_scope():
    scopes = "\n".join(["title|scope", *(f"x|{number}" for number in range(100))])
    problem = catalogues(scopes, scopes)
    keys = pl.DataFrame({"row": pl.int_range(200, dtype=pl.Int32, eager=True), "key": "x"})
    assert rarest(problem, keys, "word").height == 200


def test_duplicates_within_one_catalogue_meet_only_where_they_are_allowed():
    text = "title\nSalt Road\nSalt Road\nThistledown"
    clean, unclean = catalogues(text), catalogues(text, allow_duplicates=True)
    assert BLOCKERS["rare-tokens"](clean).is_empty()
    assert set(groups(unclean, BLOCKERS["rare-tokens"](unclean)).values()) == {"a/1 a/2"}


@pytest.mark.parametrize("text", ["title\n???", "price\n3", "note\nn/a"])
def test_records_without_words_make_no_error(text):
    problem = catalogues(text, text, blocking={"whole_scope": 0})
    assert make_blocks(problem).blocks["members"].to_list() == [[0, 1]]


@pytest.mark.parametrize("subject", ["films", "products", "papers", "people", "episodes"])
def test_few_candidates_hold_nearly_all_matches_of_three_catalogues(subject):
    sample = simulate(1, 1200, Conditions((subject,), shares=(0.6, 0.2, 0.2)))
    problem = unpaired(sample.mentions)
    blocks = make_blocks(problem).blocks["members"].to_list()
    found = {(a, b) for rows in blocks for a, b in combinations(rows, 2) if problem.report[a] != problem.report[b]}
    entities = sample.truth.sort("report", "id").with_row_index().group_by("entity").agg("index")["index"]
    true = {pair for rows in entities for pair in combinations(rows, 2)}
    assert len(true & found) > 0.95 * len(true)
    assert len(found) < 0.06 * (720 * 480 + 240 * 240)
