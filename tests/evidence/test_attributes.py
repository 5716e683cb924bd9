import numpy as np
import polars as pl
import pytest

from graphres.evidence.attributes import compare_attributes
from graphres.evidence.people.life import compare_lives
from graphres.values.columns import kind_of
from tests.problems import problem_of


@pytest.mark.parametrize(
    ("texts", "kind"),
    [
        (["1", "2,5", None], "number"),
        (["1850-03-02", "4 May 1861"], "date"),
        (["farmer", "school teacher"], "short text"),
        (["she kept a small shop by the harbour until the war"], "long text"),
        ([None], "ignore"),
    ],
)
def test_content_tells_how_a_column_is_compared(texts, kind):
    assert kind_of(pl.Series(texts, dtype=pl.String)) == kind


def test_a_profile_overrules_the_content():
    rows = "report,id,phone,note\n a,1,5551,x\n b,1,5552,x\n c,1,unknown,x"
    columns = compare_attributes(problem_of(rows, compare={"phone": "code", "note": "ignore"}))
    np.testing.assert_equal(columns, {"column_phone": [0, np.nan, np.nan]})


def test_long_text_is_the_cosine_of_weighted_words():
    rows = "report,id,note\n a,1,red barn\n b,1,red house\n c,1,mill"
    common, rare = np.log1p(3 / 2), np.log1p(3)
    cosine = compare_attributes(problem_of(rows, compare={"note": "long text"}))["column_note"]
    assert cosine == pytest.approx([common**2 / (common**2 + rare**2), 0, 0])


def test_ages_given_years_apart_are_compared_as_years_of_birth():
    columns = compare_lives(problem_of("report,id,age,date\n a,1,30,1880\n b,1,50,1900"))
    assert np.isnan(columns["age_difference"][0])
    assert columns["born_difference"][0] == pytest.approx(0, abs=0.01)


def test_sex_and_living_status_are_read_however_they_are_spelled():
    columns = compare_lives(problem_of("report,id,sex,living\n a,1,female,deceased\n b,1,F,yes\n c,1,?,No"))
    np.testing.assert_equal(columns["sex_equal"], [1, np.nan, np.nan])
    np.testing.assert_equal(columns["living_equal"], [0, 1, 0])
