import polars as pl
import pytest

from graphres.explanation.names import name_index, ranked

NAMES = [
    ("Margaret Hale", "Brennan"),
    ("Margaret Ann Hale", ""),
    ("Margret Hale", ""),
    ("José María Núñez", ""),
    ("Halvorsen, I. M.", ""),
    ("Thomas Hall", ""),
    ("Дмитрий Иванов", ""),
    ("Sony DSC W120", ""),
    ("Sony DSC W130", ""),
    ("", ""),
]


def found(typed):
    names = pl.DataFrame(NAMES, ["name", "extra"], orient="row").with_row_index("mention")
    return [NAMES[row][0] for row in ranked(name_index(names), typed)["mention"]]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("hale, MARGARET", ["Margaret Hale", "Margaret Ann Hale", "Margret Hale"]),
        ("Margaret Ann Hale", ["Margaret Ann Hale"]),
        ("margaret brennan", ["Margaret Hale"]),
        ("nunez jose", ["José María Núñez"]),
        ("Nuñes", ["José María Núñez"]),
        ("halvo", ["Halvorsen, I. M."]),
        ("Ingrid Halvorsen", ["Halvorsen, I. M."]),
        ("Tom Hall", ["Thomas Hall"]),
        ("Tohmas Hall", ["Thomas Hall"]),
        ("Thomas Edward Hall", ["Thomas Hall"]),
        ("иванов", ["Дмитрий Иванов"]),
        ("ivanov", ["Дмитрий Иванов"]),
        ("sony w120", ["Sony DSC W120"]),
        ("Margaret Osei", []),
        ("hal hale", []),
        ("zzz", []),
    ],
)
def test_what_a_typed_name_finds(typed, expected):
    assert found(typed) == expected
