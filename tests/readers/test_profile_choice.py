import pytest

from graphres import InputError
from graphres.readers.profile_choice import choose_profile
from graphres.readers.reading import Reading


@pytest.mark.parametrize(
    ("example", "profile"),
    [
        ("family", "family"),
        ("certificates", "people"),
        ("tree", "people"),
        ("authors", "authors"),
        ("catalogue", "catalogue"),
    ],
)
def test_each_example_gets_its_profile(seed, example, profile):
    files = sorted(path for path in (seed / example).iterdir() if path.name != "truth.csv")
    assert choose_profile(files, Reading()).profile == profile


@pytest.mark.parametrize(
    ("text", "profile"),
    [
        ("name,city\nMary Hale,York\nJohn Ash,Bath", "people"),
        ("name,city\nHalcyon Freight Ltd,York\nPellam Bakery,Bath", "catalogue"),
        ("name,age\nOld Tawny Port,20\nSmoky Malt,12", "catalogue"),
        ("Surname,DOB\nQuill,19840312", "people"),
        ("Baptism date,Child,Father\n1701-03-02,Ann,Tom Ash", "people"),
    ],
)
def test_a_table_is_told_by_its_headers_or_its_names(write, text, profile):
    assert choose_profile([write("table.csv", text)], Reading()).profile == profile


def test_people_and_things_together_are_refused(seed):
    with pytest.raises(InputError, match="Choose with --profile"):
        choose_profile([seed / "tree/ashworth.ged", seed / "catalogue/archive.csv"], Reading())
