import pytest

from graphres.blocking.name_ends import name_end_keys
from graphres.errors import InputError
from tests.problems import problem_of


def keys(*people):
    rows = "\n".join(f"r{number},1,{person}" for number, person in enumerate(people))
    found = name_end_keys(problem_of(f"report,id,first_name,last_name,maiden_name,sex\n{rows}"))
    return [sorted(found.filter(row=row)["key"]) for row in range(len(people))]


def test_the_largest_block_of_the_paper_has_the_key_that_the_paper_gives():
    assert keys("Maria,Jansen,,F") == [["F_mar_jan_ia_en_M600_J525"]]


@pytest.mark.parametrize(
    ("other", "together"),
    [
        ("Henndrik,Berghuis,,M", True),
        ("HENDRIK Jan,van Berghuis,,M", True),
        ("Héndrik,Berg-Huis,,M", True),
        ("Hendrik,Berghuis,,", True),
        ("Hendrik,Berghuis,,F", False),
        ("Handrik,Berghuis,,M", False),
        ("Hendrikus,Berghuis,,M", False),
        ("Hendrik,Bermhuis,,M", False),
    ],
)
def test_the_middle_of_a_name_may_differ_if_it_sounds_the_same(other, together):
    ours, theirs = keys("Hendrik,Berghuis,,M", other)
    assert (ours == theirs) == together


def test_a_married_woman_is_in_the_blocks_of_both_her_names():
    both, married, maiden, only_maiden = keys("Els,Smit,Kok,F", "Els,Smit,,F", "Els,Kok,,F", "Els,,Kok,F")
    assert both == sorted(married + maiden)
    assert only_maiden == maiden


def test_a_key_needs_a_given_name_but_no_surname():
    assert keys("Els,,,F", "unknown,Smit,,F") == [["F_els__ls__E420_"], []]
    assert keys(",,,") == [[]]


def test_things_have_no_such_key():
    with pytest.raises(InputError, match="is for people"):
        name_end_keys(problem_of("report,id,title\na,1,Up", profile="catalogue"))
