import pytest

from graphres import InputError
from graphres.profiles.files import load_profile


def test_a_profile_changes_only_what_it_names(write):
    own = load_profile(write("own.toml", 'extends = "family"\n[blocking]\nlargest_block = 7'))
    assert own.blocking.largest_block == 7
    assert own.blocking.keys == load_profile("family").blocking.keys


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("extends = ", "is not valid TOML"),
        ('extends = "famly"', 'extends "famly"'),
        ('extends = "family"\n[blocking]\nlargest = 7', "blocking.largest: Extra inputs"),
        ('extends = "family"\n[relations]\nlola = "grandmom of mine"', '"grandmom of mine" is not a known relation'),
        ('extends = "family"\nformat = 99', "has format 99"),
    ],
)
def test_a_broken_profile_is_refused_with_its_cause(write, text, message):
    with pytest.raises(InputError, match=message) as error:
        load_profile(write("own.toml", text))
    assert "own.toml" in str(error.value)
