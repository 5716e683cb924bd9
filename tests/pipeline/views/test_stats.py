import csv
import json
from collections import Counter, defaultdict
from datetime import date
from itertools import combinations
from statistics import mean

import pytest

from graphres.errors import InputError
from graphres.writers.figures import check_folder, write_figures
from tests.dictation import read_entities, resolve_as


@pytest.fixture
def registers(project, seed):
    project.load(seed / "certificates/mentions.csv", "certificates")
    resolve_as(project, read_entities(seed / "certificates/truth.csv"))
    return project


def role(row):
    actor = {"birth": "newborn", "marriage": "bride or groom", "death": "deceased"}[row["event"]]
    if row["relation"].startswith(("father", "mother")):
        return f"parent of {actor}"
    return "other" if row["relation"] == "spouse" else actor


def test_patterns_are_those_of_every_pair_in_the_truth(registers, seed):
    entity_of, members, gaps = read_entities(seed / "certificates/truth.csv"), defaultdict(list), defaultdict(list)
    for row in csv.DictReader((seed / "certificates/mentions.csv").read_text(encoding="utf-8").splitlines()):
        members[entity_of[row["report"], row["id"]]].append(row)
    for one, other in (pair for rows in members.values() for pair in combinations(rows, 2)):
        days = (date.fromisoformat(one["date"]) - date.fromisoformat(other["date"])).days
        gaps[frozenset((role(one), role(other)))].append(abs(days) / 365.25)
    found = registers.stats()
    assert [pattern.name for pattern in found.patterns[:7]] == ["P1", "P2", "P3", "P4", "P5", "P6", None]
    assert (found.patterns[4].pairs, found.patterns[5].pairs) == (1, 0), "one widower remarries, and nobody dies twice"
    occurring = {frozenset((each.one, each.other)): each for each in found.patterns if each.pairs}
    assert {roles: each.pairs for roles, each in occurring.items()} == {roles: len(g) for roles, g in gaps.items()}
    for roles, years in gaps.items():
        assert occurring[roles].years_apart == pytest.approx(mean(years), abs=0.06)
    assert found.sizes["mentions_in_entity"].histogram == Counter(map(len, members.values()))


def test_the_command_prints_and_draws_the_population(registers, cli, tmp_path):
    found = json.loads(cli("stats", "--json", "--plots", "new/plots").stdout)
    assert found["connectivity"]["mentions"]["components"] == 20
    assert found["connectivity"]["entities"]["components"] == 1
    # Hendrik and Aaltje have four children and his parents two. Eight couples have one on record.
    assert found["population"]["children_of_couple"]["histogram"] == {"1": 8, "2": 1, "4": 1}
    assert found["population"]["age_at_marriage_of_men"]["histogram"] == {"24": 2, "25": 1, "26": 1}
    assert found["derived_siblings"] == {"full": 7, "half": 4}
    pictures = list((tmp_path / "new/plots").iterdir())
    assert len(pictures) == 9
    assert all(picture.read_bytes().startswith(b"\x89PNG") for picture in pictures)
    assert "P5  bride or groom = bride or groom" in cli("stats").stdout


def test_what_does_not_apply_to_things_is_left_out(project, write, tmp_path):
    project.load([write("a.csv", "title\nUp\nHeat"), write("b.csv", "title\nUp\nJaws")], "catalogue")
    project.resolve(method="logistic")
    found = project.stats()
    assert (found.patterns, found.people, found.population, found.derived_siblings) == ([], {}, {}, {})
    assert (found.connectivity["mentions"].links, found.connectivity["with_blocks"].components) == (0, 1)
    drawn = {path.stem for path in write_figures(found, tmp_path)}
    assert drawn == {"connectivity", "components_by_block_size", "mentions_in_block", "mentions_in_entity"}


def test_statistics_need_a_run(project, seed):
    project.load(seed / "certificates/mentions.csv", "certificates")
    with pytest.raises(InputError, match="graphres resolve"):
        project.stats()


def test_a_file_is_no_folder_for_figures(write):
    with pytest.raises(InputError, match="is a file"):
        check_folder(write("taken", "text") / "plots")
