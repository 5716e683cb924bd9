import polars as pl
import pytest

from graphres.errors import InputError
from graphres.evidence.records import alignment_notices
from graphres.evidence.records.fields import records_of
from graphres.simulation.catalogues import Conditions, simulate
from tests.catalogues import catalogues, unpaired
from tests.problems import problem_of


def fields(problem):
    return {" ".join(field.headers): field.kind for field in records_of(problem).fields}


def test_headers_that_mean_the_same_are_aligned_and_shown():
    problem = catalogues("title|year|director\nUp|2009|Al Roe", "film_name|released|price\nOz|1939|3.5")
    compared, alone = alignment_notices(problem)
    assert compared == "Columns compared: film_name = title (title), released = year (date)."
    assert alone.startswith("Columns in one catalogue only: director (people), price (number).")


def test_content_aligns_columns_whose_headers_say_nothing():
    facts = ("year", "runtime", "directors", "cast", "country")
    mentions = simulate(3, 400, Conditions(columns=facts)).mentions
    tables = []
    for table in mentions.partition_by("report"):
        filled = [column for column in table.drop("report", "id") if column.count()]
        filled.sort(key=lambda column: next(n for n, names in enumerate(HEADERS) if column.name in names.split()))
        mark = table["report"][0][-1]
        tables.append(table.select("report", "id", *(c.alias(f"{mark}{n}") for n, c in enumerate(filled))))
    assert fields(unpaired(pl.concat(tables, how="diagonal"))) == {
        "a0 b0": "title",
        "a1 b1": "date",
        "a2 b2": "number",
        "a3 b3": "short text",
        "a4 b4": "people",
        "a5 b5": "short text",
    }


HEADERS = (
    "title name label",
    "year release_year released",
    "runtime duration length",
    "directors director directed_by",
    "cast actors starring",
    "country origin",
)


def test_three_catalogues_share_a_field_and_two_columns_of_one_never_do():
    problem = catalogues("title|price|cost\nx|1|2", "name|amount\ny|3", "label|msrp\nz|4")
    found = fields(problem)
    assert found["label name title"] == "title"
    assert not any({"price", "cost"} <= set(headers.split()) for headers in found)


def test_a_record_without_a_title_goes_by_its_name():
    problem = catalogues("title|name\nPilot|\n|Ann Lee\n|Bo Ek", "title|name\nFinale|\n|Cy Young")
    assert records_of(problem).title.to_list() == ["pilot", "ann lee", "bo ek", "finale", "cy young"]


def test_a_name_in_parts_is_aligned_with_a_whole_one():
    problem = catalogues("first_name|last_name\nAnn|Lee", "full_name\nAnn Lee")
    assert records_of(problem).title.to_list() == ["ann lee", "ann lee"]


def test_the_profile_overrides_the_kinds():
    compare = {"blurb": "title", "title": "ignore", "year": "code"}
    assert fields(catalogues(*["title|blurb|year\nx|y|1999"] * 2, compare=compare)) == {
        "blurb": "title",
        "year": "code",
    }


def test_a_misspelt_column_in_the_profile_is_refused():
    with pytest.raises(InputError, match=r'\[compare\].*"titel" is not a known column'):
        records_of(catalogues("title\nx", "title\ny", compare={"titel": "title"}))


def test_a_film_may_be_called_unknown_but_a_director_is_not():
    records = records_of(catalogues("title|director\nUnknown|Unknown\nUp|Al Roe", "title|director\nOz|Bo Ek"))
    assert records.title[0] == "unknown"
    assert records.of_kind("people")[0].texts[0] is None


def test_other_profiles_have_no_alignment_to_show():
    assert alignment_notices(problem_of("report,id,name\na,1,Ann")) == ()
