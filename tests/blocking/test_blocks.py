from itertools import combinations

import pytest

from graphres import InputError
from graphres.blocking import make_blocks
from tests.problems import keys_of, problem_of


def blocks(rows, relations=(), **blocking):
    problem = problem_of(rows, relations, blocking={"whole_scope": 0, **blocking})
    keys = keys_of(problem.mentions)
    return {" ".join(keys[row] for row in members) for members in make_blocks(problem).blocks["members"]}


def test_a_small_scope_is_one_block_and_scopes_stay_apart():
    rows = "report,id,scope,name\n a,1,x,Ann Lee\n b,1,x,Tom Cole\n c,1,y,Ann Lee\n d,1,y,Zoe Hill"
    assert blocks(rows, whole_scope=2) == {"a/1 b/1", "c/1 d/1"}
    assert blocks(rows) == set()


def test_names_that_sound_alike_share_a_key():
    rows = "report,id,name\n a,1,Philip Smith\n b,1,John Filip Smyth\n c,1,Philip Jones"
    assert blocks(rows, keys=[["given", "surname"]]) == {"a/1 b/1"}


def test_a_relatives_name_can_be_part_of_a_key():
    rows = "report,id,name\n a,1,Ann Lee\n a,2,Tom Cole\n b,1,Ann Cole\n b,2,Thomas Kole\n c,1,Ann Lee"
    couples = [("a/1", "spouse", "a/2"), ("b/1", "spouse", "b/2")]
    assert blocks(rows, couples, keys=[["first", "spouse surname"]]) == {"a/1 b/1"}


def test_an_oversized_block_is_split_so_that_neighbours_in_time_still_meet():
    years = [1800 + (7 * number) % 50 for number in range(50)]
    rows = "report,id,name,date\n" + "\n".join(f"r{year},1,Jan Smit,{year}" for year in years)
    parts = [part.split() for part in blocks(rows, keys=[["given", "surname"]], largest_block=10)]
    met = {pair for part in parts for pair in combinations(part, 2)}
    assert max(map(len, parts)) == 10
    assert all((f"r{year}/1", f"r{year + gap}/1") in met for year in range(1800, 1845) for gap in range(1, 6))


def test_a_block_within_another_can_be_left_out():
    rows = "report,id,name\n a,1,Ann Lee\n b,1,Ann Lee\n c,1,Ann Cole\n d,1,Tom Cole"
    keys = [["first"], ["surname"]]
    assert blocks(rows, keys=keys) == {"a/1 b/1", "a/1 b/1 c/1", "c/1 d/1"}
    assert blocks(rows, keys=keys, drop_contained=True) == {"a/1 b/1 c/1", "c/1 d/1"}


def test_pairs_are_counted_before_they_are_made():
    rows = "report,id,name\n a,1,Ann\n a,2,Ann\n b,1,Ann\n c,1,Ann"
    assert blocks(rows, whole_scope=9, most_pairs=5) == {"a/1 a/2 b/1 c/1"}
    with pytest.raises(InputError, match="would make 5 pairs"):
        blocks(rows, whole_scope=9, most_pairs=4)


def test_an_unknown_part_of_a_key_is_refused():
    with pytest.raises(InputError, match='"niece first" cannot be part'):
        blocks("report,id,name\n a,1,Ann", keys=[["niece first"]])
