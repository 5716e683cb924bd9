import pytest

from graphres import InputError
from graphres.profiles.files import load_profile, read_settings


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
        ('format = 2\nextends = "novel"\n[blocking]\nkeys = 7', "has format 2, .* Upgrade graphres.$"),
        ('extends = "family"\nformat = true', "is no version"),
        ("", "is empty"),
        ("day_first = true", 'extends = "family"'),
        ('extends = "family"\nblocking.keys = [[]]', "blocking.keys.0: "),
        (
            'extends = "tree"\nrelations.a = "b"\nlimits.oldest_mother = nan\nnormalization.impute = ["sister"]',
            r'"b" is not a known relation.*\n.*"sister" is not a kind.*\n.*oldest_mother: .*finite',
        ),
    ],
)
def test_a_broken_profile_is_refused_with_its_cause(write, text, message):
    with pytest.raises(InputError, match=message) as error:
        load_profile(write("own.toml", text))
    assert "own.toml" in str(error.value)


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16", "utf-16-le"])
def test_a_profile_as_windows_or_macos_saves_it(tmp_path, codec):
    (path := tmp_path / "own.toml").write_bytes('extends = "family"\r\ncolumns."Pre\u0301nom" = "name"\r'.encode(codec))
    assert read_settings(path) == {"format": 1, "extends": "family", "columns": {"Prénom": "name"}}


def test_a_code_page_is_refused_with_its_line(tmp_path):
    (path := tmp_path / "own.toml").write_bytes('extends = "family"\n# Prénom'.encode("cp1252"))
    with pytest.raises(InputError, match=r"line 2: .*Save the file as UTF-8"):
        load_profile(path)


def test_a_word_can_stand_for_a_role_that_only_others_refer_to(write):
    own = load_profile(write("own.toml", 'extends = "certificates"\nrelations.suegra = "mother of bride"'))
    assert own.relations == {"suegra": "mother of bride"}
