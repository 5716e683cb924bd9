"""Give names to a population: by fashion, after relatives, and after a child who died."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from random import Random

from graphres.simulation.chance import Stock, log_uniform, sometimes, zipf
from graphres.simulation.cultures import CULTURES, load_culture
from graphres.simulation.population import Person


@dataclass(frozen=True)
class Customs:
    culture: str = "dutch"
    #: Zipf exponents. The higher, the more namesakes.
    given_skew: float = 1.3
    surname_skew: float = 0.8
    #: The numbers of given names for each sex, and of surnames.
    given_names: int = 200
    surnames: int = 2000
    #: Scales the culture's share of people with several given names.
    compound: float = 1.0
    #: The chances that a child takes the name of a grandparent or parent, and of a dead sibling.
    after_elder: float = 0.6
    after_dead: float = 0.6
    #: Whether the surname is made from the father's given name, where the culture has such names.
    patronymics: bool = False

    @classmethod
    def draw(cls, rng: Random, modern: bool = False) -> "Customs":
        return cls(
            culture=rng.choices(CULTURES, (4, 4, 1, 1, 1) if modern else (3, 2, 4, 1, 1))[0],
            given_skew=rng.uniform(0.6, 1.2) if modern else rng.uniform(0.9, 1.6),
            surname_skew=rng.uniform(0.5, 1.15),
            given_names=round(log_uniform(rng, 100, 1200) if modern else log_uniform(rng, 40, 500)),
            surnames=round(log_uniform(rng, 120, 4000)),
            compound=sometimes(rng, 0.88, 0.2, 2.2),
            after_elder=rng.uniform(0.02, 0.4) if modern else rng.uniform(0.2, 0.9),
            after_dead=rng.uniform(0, 0.2) if modern else rng.uniform(0.2, 0.9),
            patronymics=not modern and rng.random() < 0.1,
        )


class Naming:
    def __init__(self, rng: Random, customs: Customs) -> None:
        self.rng, self.customs = rng, customs
        self.culture = culture = load_culture(customs.culture)
        self._older = [self._given_stock(culture.women, "a ina ia ette"), self._given_stock(culture.men, "o us an el")]
        self._later = [self._given_stock(culture.later_women, "a ie yn"), self._given_stock(culture.later_men, "o en")]
        one, two, three = culture.given_parts
        self._parts = Stock((1, 2, 3), (one, two * customs.compound, three * customs.compound**2))
        rare = [
            f"{rng.choice(culture.particles)} {word}" if culture.particles and rng.random() < 0.15 else word
            for word in culture.coin(rng, customs.surnames)
        ]
        self._surnames = zipf([*self._reranked(culture.surnames), *rare][: customs.surnames], customs.surname_skew, 4)
        self._local = self._surnames

    def move(self) -> None:
        """Go to another region, where other surnames are common."""
        stock = self._surnames.items
        self._local = zipf(self.rng.sample(stock, min(len(stock), 600)), self.customs.surname_skew, 4)

    def surname(self) -> str:
        return (self._local if self.rng.random() < 0.5 else self._surnames).draw(self.rng)

    def given(self, person: Person) -> tuple[str, ...]:
        rng = self.rng
        stock = (self._later if rng.random() < min((person.born - 1925) / 70, 0.8) else self._older)[person.male]
        parts = [stock.draw(rng) for _ in range(self._parts.draw(rng))]
        leads = self.culture.men_leads if person.male else self.culture.women_leads
        if leads and len(parts) > 1 and rng.random() < 0.65:
            parts[0] = rng.choice(leads)
        return tuple(dict.fromkeys(parts))

    def christen(self, people: Iterable[Person]) -> None:
        """Name everyone who has no name yet, elders first."""
        for person in sorted((each for each in people if not each.given), key=lambda each: each.born):
            person.given = self._chosen(person)
            person.surname = self._inherited(person)
            if self.culture.two_surnames:
                person.second_surname = person.mother.surname if person.mother else self.surname()

    def patronymic(self, person: Person) -> str:
        if not person.father or not self.culture.patronymic:
            return ""
        return self.culture.patronymic[not person.male].format(person.father.given[0].removesuffix("s"))

    def _inherited(self, child: Person) -> str:
        if self.customs.patronymics and (patronymic := self.patronymic(child)):
            return patronymic
        parent = child.father if child.legitimate else child.mother
        return parent.surname if parent else self.surname()

    def _chosen(self, child: Person) -> tuple[str, ...]:
        rng, father, mother = self.rng, child.father, child.mother
        if not father or not mother:
            return self.given(child)
        elder = [each for each in father.children + mother.children if each.given and each.male == child.male]
        taken = {each.given for each in elder if each.died > child.born}
        freed = [each.given for each in elder if each.given not in taken]
        if freed and rng.random() < self.customs.after_dead:
            return freed[-1]
        for each in (*father.parents, *mother.parents, father, mother):
            if each.male == child.male and each.given not in taken and rng.random() < self.customs.after_elder:
                name = each.given if rng.random() < 0.75 else (each.given[0], *self.given(child)[1:])
                if name not in taken:
                    return tuple(dict.fromkeys(name))
        while (name := self.given(child)) in taken and rng.random() < 0.97:
            pass
        return name

    def _given_stock(self, names: Sequence[str], endings: str) -> Stock[str]:
        rng, culture = self.rng, self.culture
        rare = (
            rng.choice(culture.starts) + rng.choice(("", *culture.middles)) + rng.choice(endings.split())
            for _ in range(self.customs.given_names - len(names))
        )
        return zipf([*self._reranked(names), *rare][: self.customs.given_names], self.customs.given_skew, 3)

    def _reranked(self, names: Sequence[str]) -> list[str]:
        """Each time and place has its own favourites."""
        ranks = {name: (rank + 1) * self.rng.lognormvariate(0, 0.7) for rank, name in enumerate(names)}
        return sorted(names, key=ranks.__getitem__)
