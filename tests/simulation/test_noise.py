from random import Random
from statistics import pstdev

import pytest
from rapidfuzz.distance import DamerauLevenshtein

from graphres.simulation.naming import Customs, Naming
from graphres.simulation.noise import Noise, Scribe
from graphres.simulation.population import Person

JOSE = Person(1, True, 1950, 2020, given=("José", "Luis"))


def scribe(**faults):
    rng = Random(1)
    return Scribe(rng, Noise(**faults), Naming(rng, Customs(culture="spanish")))


@pytest.mark.parametrize(
    ("faults", "forms"),
    [
        ({}, {("José", "Luis", "Vega")}),
        ({"part": 1}, {("José", "", "Vega"), ("Luis", "", "Vega")}),
        ({"initial": 1}, {("J.", "L.", "Vega"), ("José", "L.", "Vega")}),
        ({"reorder": 1}, {("Luis", "José", "Vega"), ("Luis", "", "Vega")}),
        ({"swap": 1}, {("Vega", "Luis", "José")}),
        ({"accents": 0.5}, {("José", "Luis", "Vega"), ("Jose", "Luis", "Vega")}),
    ],
)
def test_each_fault_gives_its_own_forms(faults, forms):
    writer = scribe(**faults)
    assert {writer.name(JOSE, "Vega") for _ in range(200)} == forms


def test_a_typo_is_one_edit():
    writer = scribe(typo=1)
    edits = [DamerauLevenshtein.distance(" ".join(writer.given(JOSE)).lower(), "josé luis") for _ in range(200)]
    assert max(edits) == 1
    assert sum(edits) > 170


def test_known_nicknames_are_used():
    writer = scribe(nickname=1)
    assert "Pepe" in {writer.given(JOSE)[0] for _ in range(500)}


def test_age_errors_grow_with_age_and_distance():
    writer = scribe(age_error=2)
    child, old, old_and_far = (pstdev(writer.age(*case) for _ in range(500)) for case in ((8, 1), (70, 1), (70, 2)))
    assert 2 * child < old < old_and_far / 1.5


def test_heaping_rounds_the_ages_of_adults():
    writer = scribe(heaping=1)
    assert {writer.age(43.5) for _ in range(50)} == {40, 45}
    assert writer.age(13.5) == 13
