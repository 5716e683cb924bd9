import pytest

from graphres.blocking import make_blocks
from tests.problems import problem_of


def blocks(rows):
    lines = [f'r{number:04},1,"{name}",{title}' for number, (name, title) in enumerate(rows)]
    return (
        make_blocks(problem_of("\n".join(["report,id,name,title", *lines]), profile="authors"))
        .blocks["members"]
        .to_list()
    )


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Ingrid M. Halvorsen", "HALVORSEN I"),
        ("I. Halvorsen", "I. Havlorsen"),
        ("I. Halvorsen", "I. Halvors"),
        ("Bob Okonkwo", "Robert Okonkwo"),
        ("Okonkwo", "R. Okonkwo"),
        ("M. Vega-Ruiz", "M. Ruiz"),
        ("Wei Zhang", "Zhang Wei"),
    ],
)
def test_forms_of_one_name_share_a_block(one, other):
    assert blocks([(one, ""), (other, ""), ("I. Quiroga", ""), ("", "")]) == [[0, 1]]


def test_a_garbled_name_is_found_by_its_title():
    assert blocks([("T. Quiroga", "Tidal mixing in bays"), ("T. Ouirga", "Tidal Mixing in Bays.")]) == [[0, 1]]


def test_all_papers_of_an_ambiguous_name_meet_but_not_all_of_its_surname():
    found = blocks([("J Lee", "")] * 1500 + [("S Lee", "")] * 200)
    assert sorted(found) == [list(range(1500)), list(range(1500, 1700))]
