from collections import Counter
from itertools import combinations
from random import Random

import pytest

from graphres.simulation.naming import Customs, Naming
from graphres.simulation.population import Demography, Population
from graphres.simulation.region import Geography, Region


@pytest.fixture(scope="module")
def region():
    rng = Random(1)
    region = Region(Population(rng, Demography(divorce=0.05), 1900), Geography(), births=40)
    region.live(1800)
    Naming(rng, Customs()).christen(region.population.people)
    return region


def test_every_life_is_possible(region):
    for person in region.population.people:
        assert 0 < person.died - person.born <= 110
        if person.mother:
            assert 14 <= person.born - person.mother.born <= 50
            assert person.born <= person.mother.died
            assert person.born <= person.father.died + 0.75
            assert (person.father.male, person.mother.male) == (True, False)
        for earlier, later in combinations(person.unions, 2):
            assert earlier.end < later.start
    for union in region.unions:
        assert all(each.born + 13 < union.start < each.died for each in (union.husband, union.wife))
        assert not set(union.husband.parents) & set(union.wife.parents)


def test_births_stay_near_the_rate_asked_for(region):
    born = Counter(int(each.born) // 25 for each in region.population.people if each.present(each.born))
    assert all(30 < born[period] / 25 < 50 for period in range(1800 // 25, 1900 // 25))


def test_the_hard_cases_occur(region):
    people = region.population.people
    siblings = [pair for union in region.unions for pair in combinations(union.children, 2)]
    namesakes = [(elder, younger) for elder, younger in siblings if elder.given == younger.given]

    assert sum(elder.born == younger.born for elder, younger in siblings) > 20
    assert sum(elder.died < younger.born for elder, younger in namesakes) > 0.9 * len(namesakes) > 50
    assert sum(each.father is not None and each.given == each.father.given for each in people) > 100
    assert sum(sum(bool(union.children) for union in each.unions) > 1 for each in people) > 30
