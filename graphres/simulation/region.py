"""A region whose people marry each other for generations, while some arrive and some leave."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from math import inf
from random import Random

from graphres.simulation.chance import zipf
from graphres.simulation.population import Person, Population, Union

# The first couples marry this long before the records begin, so that the records open on all ages.
_LEAD = 50

#: When someone wants to marry, and who.
Suitor = tuple[float, Person]


@dataclass(frozen=True)
class Geography:
    places: int = 8
    #: The chance that a couple settle in another place, and again that they move later.
    mobility: float = 0.12
    #: The chance of leaving the region, of marrying a newcomer, and half the chance that a whole family leaves.
    migration: float = 0.08

    @classmethod
    def draw(cls, rng: Random) -> "Geography":
        return cls(rng.choice((1, 2, 3, 5, 8, 12, 20)), rng.uniform(0.02, 0.35), rng.uniform(0.02, 0.25))


class Region:
    """Has about `births` births a year: people leave when there are too many, and arrive when there are too few."""

    def __init__(self, population: Population, geography: Geography, births: float) -> None:
        self.population, self.geography, self.births = population, geography, births
        self.rng = population.rng
        self.unions: list[Union] = []
        self._places = zipf(range(geography.places), 0.8)
        self._suitors: defaultdict[int, list[Suitor]] = defaultdict(list)
        self._room = 0.0

    def live(self, start: int, arrivals: Iterable[Person] = ()) -> None:
        """Run until the population's `now`."""
        for person in arrivals:
            person.place = self._places.draw(self.rng)
            self.population.people.append(person)
            self._await(person, person.arrived + self.rng.uniform(0.2, 3))
        for year in range(start - _LEAD, int(self.population.now)):
            self._room += self.births
            self._season(self._suitors.pop(year, []))
            while self._room > self.births * 2:
                self._immigrate(year + self.rng.random())

    def emigrants(self, share: float) -> list[Person]:
        """Copies of some who left unmarried, for a neighbouring region. They keep none of this one in memory."""

        # One copy for each parent, so that siblings who leave are still siblings.
        @cache
        def copy(person: Person | None) -> Person | None:
            return person and replace(person, father=None, mother=None, unions=[], arrived=inf)

        return [
            replace(each, father=copy(each.father), mother=copy(each.mother), unions=[], arrived=each.left, left=inf)
            for each in self.population.people
            if each.born + 16 < each.left < each.died and not each.unions and self.rng.random() < share
        ]

    def _season(self, suitors: list[Suitor]) -> None:
        rng, migration = self.rng, self.geography.migration
        by_place: defaultdict[int, list[Suitor]] = defaultdict(list)
        rest: list[Suitor] = []
        for time, person in suitors:
            if not person.unions and rng.random() < (migration if self._room > 0 else 0.7):
                person.left = time
            elif rng.random() < migration:
                self._wed(person, self._newcomer(self.population.stranger(person, time), time), time)
            else:
                by_place[person.home(time)].append((time, person))
        for neighbours in by_place.values():
            rest += self._pair(neighbours)
        for time, person in self._pair(rest):
            if rng.random() < 0.7:
                self._await(person, time + 1)
            else:
                self._wed(person, self._newcomer(self.population.stranger(person, time), time), time)

    def _pair(self, suitors: list[Suitor]) -> Iterator[Suitor]:
        """Marry those of like age, and yield the others."""
        self.rng.shuffle(suitors)
        men, women = ([each for each in suitors if each[1].male == male] for male in (True, False))
        couples = min(len(men), len(women))
        yield from men[couples:] + women[couples:]
        men, women = (sorted(side[:couples], key=lambda each: self.rng.gauss(each[1].born, 3)) for side in (men, women))
        for (his_time, man), (her_time, woman) in zip(men, women, strict=True):
            time = max(his_time, her_time)
            if -8 < woman.born - man.born < 25 and time < min(man.died, woman.died) and not _too_close(man, woman):
                self._wed(man, woman, time)
            else:
                yield from ((his_time, man), (her_time, woman))

    def _wed(self, one: Person, other: Person, time: float) -> None:
        rng, geography = self.rng, self.geography
        place = self._places.draw(rng) if rng.random() < geography.mobility else one.home(time)
        union = self.population.unite(one, other, time)
        union.places = place, self._places.draw(rng)
        if rng.random() < geography.mobility:
            union.moved = time + rng.uniform(2, 30)
        left = time + rng.uniform(1, 16) if rng.random() < geography.migration / 2 else inf
        arrived = max(one.arrived, other.arrived)
        for child in union.children:
            child.place, child.arrived = union.home(child.born), arrived
        for person in (one, other, *union.children):
            person.left = left
            self._await(person, self.population.next_wedding(person))
        self.unions.append(union)
        self._room -= len(union.children)

    def _immigrate(self, time: float) -> None:
        """A young couple, who married elsewhere."""
        age = self.population.demography.marriage_age + self.rng.uniform(-2, 6)
        man = self._newcomer(self.population.person(True, time - max(age, 18), time), time)
        woman = self._newcomer(self.population.stranger(man, time), time)
        man.arrived = woman.arrived = time + 0.5
        self._wed(man, woman, time)
        # Even childless couples take room, so that a barren population stays finite.
        self._room -= 0.1

    def _newcomer(self, person: Person, time: float) -> Person:
        """They bring only the names of their parents."""
        person.arrived, person.place = time, self._places.draw(self.rng)
        mother = self.population.person(False, person.born - self.rng.uniform(21, 40), person.born)
        father = self.population.person(True, mother.born - self.rng.uniform(-1, 8), person.born)
        union = Union(father, mother, person.born - 1, min(father.died, mother.died), children=[person])
        for parent in (father, mother):
            parent.arrived, parent.unions = inf, [union]
        person.father, person.mother = father, mother
        return person

    def _await(self, person: Person, time: float | None) -> None:
        if time is not None and person.left == inf and time < min(person.died, self.population.now):
            self._suitors[int(time)].append((time, person))


def _too_close(man: Person, woman: Person) -> bool:
    """Cousins may marry; siblings, aunts, uncles and a former spouse may not."""
    his, hers = man.parents, woman.parents
    return (
        any(parent in hers or parent is woman or any(parent in each.parents for each in hers) for parent in his)
        or any(parent is man or any(parent in each.parents for each in his) for parent in hers)
        or any(union.wife is woman for union in man.unions)
    )
