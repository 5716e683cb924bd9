"""Lives and families. Times are years with a fraction, and a person's death is settled when they are born."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from itertools import count
from math import inf
from random import Random

_OLDEST = 104.0
_LAST_BIRTH = 45.0
_PREGNANCY = 0.72


@dataclass(slots=True, eq=False)
class Person:
    key: int
    male: bool
    born: float
    died: float
    father: "Person | None" = None
    mother: "Person | None" = None
    unions: list["Union"] = field(default_factory=list)
    #: Whether all of this person's unions have been made.
    settled: bool = False
    #: The person lives in the simulated area between these times.
    arrived: float = -inf
    left: float = inf
    #: Where the person was born, or first came to.
    place: int = 0
    legitimate: bool = True
    given: tuple[str, ...] = ()
    surname: str = ""
    second_surname: str = ""

    @property
    def parents(self) -> list["Person"]:
        return [parent for parent in (self.father, self.mother) if parent]

    @property
    def children(self) -> list["Person"]:
        return [child for union in self.unions for child in union.children]

    def present(self, time: float) -> bool:
        return self.born <= time < self.died and self.arrived <= time < self.left

    def home(self, time: float) -> int:
        union = self.marriage(time)
        return union.home(time) if union else self.place

    def marriage(self, time: float) -> "Union | None":
        """The last marriage that began by `time`, whether or not it has ended."""
        return next((union for union in reversed(self.unions) if union.married and union.start <= time), None)


@dataclass(slots=True, eq=False)
class Union:
    husband: Person
    wife: Person
    start: float
    end: float
    married: bool = True
    children: list[Person] = field(default_factory=list)
    #: The couple live in the first place until `moved`, and then in the second.
    places: tuple[int, int] = (0, 0)
    moved: float = inf

    def home(self, time: float) -> int:
        return self.places[time >= self.moved]

    def partner(self, person: Person) -> Person:
        return self.wife if person is self.husband else self.husband


@dataclass(frozen=True)
class Demography:
    #: The mean number of children that a couple would have, given the time.
    children: float = 7.0
    #: How much larger families were for each generation back.
    decline: float = 0.0
    child_death: float = 0.22
    early_death: float = 0.25
    old_age: float = 72.0
    #: Of women. Men are older by `age_gap`.
    marriage_age: float = 24.0
    age_gap: float = 3.0
    single: float = 0.1
    divorce: float = 0.0
    remarriage: float = 0.6
    unmarried_birth: float = 0.03
    twins: float = 0.015

    @classmethod
    def historical(cls, rng: Random) -> "Demography":
        span = rng.uniform
        return cls(
            children=span(4.5, 10),
            child_death=span(0.1, 0.35),
            early_death=span(0.15, 0.4),
            old_age=span(66, 77),
            marriage_age=span(19, 27),
            age_gap=span(1, 6),
            single=span(0.04, 0.18),
            remarriage=span(0.3, 0.9),
            unmarried_birth=span(0, 0.08),
            twins=span(0.008, 0.025),
        )

    @classmethod
    def modern(cls, rng: Random) -> "Demography":
        span = rng.uniform
        return cls(
            children=span(1.7, 3.6),
            decline=span(0.05, 0.5),
            child_death=span(0.005, 0.05),
            early_death=span(0.05, 0.2),
            old_age=span(76, 85),
            marriage_age=span(21, 28),
            age_gap=span(1, 4),
            single=span(0.05, 0.2),
            divorce=span(0.02, 0.35),
            remarriage=span(0.3, 0.8),
            unmarried_birth=span(0, 0.08),
            twins=span(0.01, 0.035),
        )


def calendar_date(time: float) -> date:
    return date.fromordinal(int((time - 1) * 365.2425) + 1)


class Population:
    """Makes people on demand. Nobody is born or married after `now`."""

    def __init__(self, rng: Random, demography: Demography, now: float, keys: Iterator[int] | None = None) -> None:
        self.rng, self.demography, self.now = rng, demography, now
        self.keys = keys or count(1)
        self.people: list[Person] = []

    def person(self, male: bool, born: float, alive_at: float = -inf) -> Person:
        died = born + self._lifespan()
        if died <= alive_at:
            lives = (born + self._lifespan() for _ in range(20))
            died = next((end for end in lives if end > alive_at), alive_at + self.rng.uniform(0.1, 3))
        self.people.append(Person(next(self.keys), male, born, died))
        return self.people[-1]

    def stranger(self, partner: Person, time: float) -> Person:
        """Someone from outside, of an age to marry `partner` at `time`."""
        age, gap = time - partner.born, self.rng.gauss(self.demography.age_gap, 3.5)
        age = age - gap - self.rng.random() * max(age - 30, 0) * 0.6 if partner.male else age + gap
        return self.person(not partner.male, time - max(age, self.rng.uniform(17, 20)), time)

    def next_wedding(self, person: Person) -> float | None:
        rng, rates = self.rng, self.demography
        if not person.unions:
            age = 16 + rng.gammavariate(4, (rates.marriage_age + rates.age_gap * person.male - 16) / 4)
            time, chance = person.born + age, 1 - rates.single
        else:
            time = person.unions[-1].end + 0.8 + rng.expovariate(0.45)
            chance = rates.remarriage * min(1.2, ((70 if person.male else 55) - time + person.born) / 22)
        return time if time < min(person.died, self.now) and rng.random() < chance else None

    def unite(self, one: Person, other: Person, start: float, child: Person | None = None, end: float = inf) -> Union:
        """A union and its children, who include `child`. It is over by `end`."""
        rng, rates = self.rng, self.demography
        husband, wife = (one, other) if one.male else (other, one)
        married = child is not None or rng.random() >= rates.unmarried_birth
        if not married:
            end = min(end, start + 1.5)
        elif rng.random() < rates.divorce:
            end = min(end, (child.born if child else start) + rng.uniform(1, 20))
        union = Union(husband, wife, start, min(end, husband.died, wife.died), married)
        for born in self._births(union, child):
            union.children.append(self.person(rng.random() < 0.51, born))
        if child:
            union.children = sorted([*union.children, child], key=lambda each: each.born)
        for each in union.children:
            each.father, each.mother, each.legitimate = husband, wife, married
        husband.unions.append(union)
        wife.unions.append(union)
        return union

    def give_parents(self, person: Person) -> None:
        """Give parents and siblings to someone who has none."""
        if person.mother:
            return
        rng = self.rng
        age = rng.triangular(18.5, 43, self.demography.marriage_age + 2)
        start = person.born - rng.uniform(0.75, min(age - 17, 14))
        mother = self.person(False, person.born - age, person.born)
        father = self.person(True, min(mother.born - rng.gauss(self.demography.age_gap, 3.5), start - 18), person.born)
        for parent in (father, mother):
            self._earlier_union(parent, start)
        self.unite(father, mother, start, person)

    def marry_off(self, person: Person) -> None:
        """Make the rest of someone's unions, all with people from outside."""
        while not person.settled and (time := self.next_wedding(person)):
            partner = self.stranger(person, time)
            self._earlier_union(partner, time)
            self.unite(person, partner, time)
        person.settled = True

    def _earlier_union(self, person: Person, before: float) -> None:
        rng, rates = self.rng, self.demography
        if before - person.born > 26 and rng.random() < (rates.divorce + rates.early_death / 2) * rates.remarriage:
            start = rng.uniform(person.born + 19, before - 4)
            partner, end = self.stranger(person, start), before - rng.uniform(1, 3)
            partner.settled = True
            if rng.random() * (rates.divorce + rates.early_death / 2) > rates.divorce:
                partner.died = min(partner.died, end)
            self.unite(person, partner, start, end=end)

    def _births(self, union: Union, child: Person | None) -> Iterator[float]:
        rng, rates = self.rng, self.demography
        mean = rates.children * (1 + rates.decline) ** ((self.now - union.start) / 30 - 1)
        wanted = round(rng.gammavariate(4, mean / 4)) - (child is not None)
        last = min(union.end + _PREGNANCY, union.wife.died, union.wife.born + _LAST_BIRTH, self.now)
        time = union.start + _PREGNANCY + rng.expovariate(1.2)
        while wanted > 0 and time < last:
            if not child or abs(time - child.born) > 1:
                twins = rng.random() < rates.twins
                yield from [time] * (1 + twins)
                wanted -= 1 + twins
            time += 1 + rng.gammavariate(2, 0.8)

    def _lifespan(self) -> float:
        rng, rates = self.rng, self.demography
        if rng.random() < rates.child_death:
            return 0.003 + 10 * rng.random() ** 4
        if rng.random() < rates.early_death:
            return rng.uniform(10, 65)
        return max(_OLDEST - rng.gammavariate(8, (_OLDEST - rates.old_age) / 8), 30)
