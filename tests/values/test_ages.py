import polars as pl
import pytest

from graphres.values.ages import parse_ages

DAY = 1 / 365.25
AGES = {
    **{"36": 36, "36.0": 36, "2,5": 2.5, "~40": 40, "40s": 45, "30-35": 32.5, "0": 0, "2½": 2.5, "3/12": 0.25},
    **{"3 months": 0.25, "25y 3m": 25.25, "> 99y": 99, "1y 2w 3d": 1 + 17 * DAY, "STILLBORN": 0, "a month": 1 / 12},
    **{"twenty-five years": 25, "two and a half": 2.5, "half a year": 0.5, "one hundred and two": 102},
    **{"25 años": 25, "año y medio": 1.5, "ocho días": 8 * DAY, "párvulo": 2, "párvula, 3 meses": 0.25},
    **{
        "treinta y cinco años": 35,
        "veintidós": 22,
        "1 año y 6 meses": 1.5,
        "2 años y medio": 2.5,
        "1 mes y dias": 1 / 12,
    },
    **{"40 a 50 años": 45, "5 años (tachado 15 años)": 5, "del día": 0, "medio año": 0.5, "1 año y 1/2": 1.5},
    **{"vijfentwintig jaar": 25, "tweeëndertig": 32, "zestien": 16, "anderhalf jaar": 1.5, "drie weken": 21 * DAY},
    **{"quatre-vingt-dix-sept ans": 97, "vingt et un ans": 21, "einundzwanzig Jahre": 21, "dreißig": 30},
    **dict.fromkeys(["", "n/a", "adulto", "-3", "1850", "200", "1850-02-01", "[roto] años", "[roto]ta y cinco años"]),
}


@pytest.mark.parametrize(("text", "years"), AGES.items())
def test_ages(text, years):
    assert parse_ages(pl.Series([text]))[0] == pytest.approx(years)


def test_rows_keep_their_order_and_blanks():
    assert parse_ages(pl.Series(["3", None, "1", "3"])).to_list() == [3, None, 1, 3]
    assert parse_ages(pl.Series([None], dtype=pl.String)).dtype == pl.Float64


def test_what_spreadsheets_make_of_numbers():
    assert parse_ages(pl.Series(["3.00E+01", "2.5e-1", "#DIV/0!"])).to_list() == [30, 0.25, None]
