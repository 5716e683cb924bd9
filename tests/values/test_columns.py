import polars as pl
import pytest

from graphres.values.columns import comparable, kind_by_header


@pytest.mark.parametrize(
    ("header", "one", "other"),
    [
        ("e_mail", "Ann.Hale+shop@Example.org", "ann.hale@example.org"),
        ("mobile", "+44 7700 900101", "07700 900101"),
        ("address_1", "8 Mill Street", "8, Mill St."),
        ("zip", "rm10 7af", "RM107AF"),
        ("orcid", "https://orcid.org/0000-0002-1111-2222", "0000000211112222"),
    ],
)
def test_two_ways_of_writing_one_value(header, one, other):
    assert comparable(pl.Series([one, other]), kind_by_header(header)).drop_nulls().unique_counts().to_list() == [2]


def test_a_filler_is_no_identifier():
    assert comparable(pl.Series(["000-00-0000", "999999999", "unknown"]), "identifier").count() == 0
