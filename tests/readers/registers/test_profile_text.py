import pytest

from graphres.errors import InputError
from graphres.profiles.files import load_profile
from graphres.readers import read_files
from graphres.readers.registers import draft_profile

TABLE = 'Datum,Vorname,Name,Vater,"Quelle ""A""\n\\ #1"\n1850-01-02,Anna,Roth,Karl Roth,x\n'


def test_a_draft_reads_its_files_as_the_shipped_profile_does(save):
    paths = [save("Taufen.csv", TABLE), save("Sterbefälle.csv", TABLE)]
    text, notices = draft_profile(paths)
    source = read_files(paths, load_profile(save("draft.toml", text)))
    assert source.mentions.select("report", "relation", "last_name").rows() == [
        ("Taufen/1", "child", "Roth"),
        ("Taufen/1", "father", None),
        ("Sterbefälle/1", "deceased", "Roth"),
        ("Sterbefälle/1", "father", None),
    ]
    assert source.mentions.equals(read_files(paths, load_profile("certificates")).mentions)
    assert not source.notices
    assert len(notices) == 2
    assert all("Quelle" in notice for notice in notices)


def test_a_draft_says_what_the_user_must_decide(save):
    path = save("book.csv", TABLE.replace("1850-01-02", "01/02/1850"))
    text, notices = draft_profile([path])
    assert "Set event" in notices[1]
    assert "Set day_first" in notices[2]
    with pytest.raises(InputError, match="set event"):
        load_profile(save("draft.toml", text))
    decided = text.replace("# event =", "event =").replace("# day_first = true", "day_first = true")
    assert read_files([path], load_profile(save("draft.toml", decided))).mentions["relation"][0] == "child"
