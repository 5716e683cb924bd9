"""Censuses, tax rolls and household rolls of one district, some years apart."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import accumulate
from math import exp
from random import Random

from graphres.simulation.chance import log_uniform, sometimes
from graphres.simulation.kin import word
from graphres.simulation.layout import NAMES, Layout
from graphres.simulation.naming import Customs, Naming
from graphres.simulation.noise import Noise, Scribe
from graphres.simulation.population import Demography, Person, Population
from graphres.simulation.region import Geography, Region
from graphres.simulation.registers import occupation
from graphres.simulation.sample import Link, Row, Sample, table

_COLUMNS = ("date", *NAMES, "sex", "age", "occupation", "district", "children", "cattle", "land")
_MOST_OMITTED = 0.5

#: The head comes first. Each of the others has their relation to the head.
Household = list[tuple[str, Person]]


@dataclass(frozen=True)
class RollConditions:
    demography: Demography = field(default_factory=Demography)
    geography: Geography = field(default_factory=Geography)
    customs: Customs = field(default_factory=Customs)
    noise: Noise = field(default_factory=Noise)
    layout: Layout = field(default_factory=Layout)
    years: tuple[int, ...] = (1850, 1860)
    #: The share of households that a roll misses, and of wives that it does not name.
    omitted: float = 0.0
    unnamed_wives: float = 0.0
    with_children: bool = True
    #: The age from which an unmarried man is listed by himself.
    majority: float = 21
    married_names: float = 0.0
    #: The share of men with a patronymic, "Sr." or "Jr." added to their name.
    additions: float = 0.0
    #: The yearly standard deviation of the logarithm of holdings.
    drift: float = 0.2
    #: Whether a household's columns stand on every member's row, or only on the head's.
    repeated: bool = True
    blanks: float = 0.0

    @classmethod
    def draw(cls, rng: Random) -> "RollConditions":
        census, noise = rng.random() < 0.35, Noise.draw(rng)
        gap = rng.choice((5, 10, 10) if census else (1, 2, 3, 5, 8))
        absent = {"date": 0.25, "occupation": 0.75, "district": 0.55, "children": 0.5, "cattle": 0.65, "land": 0.75}
        return cls(
            Demography.historical(rng),
            Geography.draw(rng),
            replace(Customs.draw(rng), surnames=round(log_uniform(rng, 80, 1500))),
            replace(
                noise, abbreviation=noise.abbreviation * rng.uniform(1, 4), initial=noise.initial * rng.uniform(1, 3)
            ),
            Layout.draw(rng, maiden_name=1, sex=0.15, age=0.1 if census else 0.85, **absent),
            years=tuple(accumulate([rng.randint(1700, 1880)] + [gap] * rng.choice((1, 1, 2, 3)))),
            omitted=rng.uniform(0.02, 0.2 if census else 0.45),
            unnamed_wives=sometimes(rng, 0.7, 0, 0.2),
            with_children=census or rng.random() < 0.1,
            majority=rng.uniform(20, 30) if census else rng.uniform(16, 24),
            married_names=sometimes(rng, 0.6 if census else 0.2, 0.8, 1),
            additions=sometimes(rng, 0.6, 0, 0.2),
            drift=rng.uniform(0.1, 0.6),
            repeated=rng.random() < 0.6,
            blanks=sometimes(rng, 0.6, 0, 0.15),
        )


def simulate_rolls(rng: Random, mentions: int, conditions: RollConditions) -> Sample:
    naming = Naming(rng, conditions.customs)
    rolls = _rolls(naming, mentions, conditions)
    scribe, places = Scribe(rng, conditions.noise, naming), naming.culture.coin(rng, conditions.geography.places)
    wealth: dict[Person, tuple[int, list[float]]] = {}
    rows: list[Row] = []
    links: list[Link] = []
    for year, household in rolls:
        report, head, time = f"roll-{year}", household[0][1], year + 0.5
        since, logs = wealth.get(head) or (year, [rng.gauss(2, 1.5), rng.gauss(1, 1.5)])
        wealth[head] = year, [rng.gauss(each, conditions.drift * (year - since) ** 0.5) for each in logs]
        children = len(_at_home(head, time, conditions)) + (
            rng.choice((-1, 1)) if rng.random() < conditions.drift else 0
        )
        shared = [places[head.home(time)], str(max(children, 0)), *(str(int(exp(each))) for each in wealth[head][1])]
        for relation, person in household:
            facts = [
                str(scribe.age(time - person.born, 0.8)),
                occupation(person, time, naming.culture.occupations) if person is head and head.male else "",
                *(shared if person is head or conditions.repeated else [""] * len(shared)),
            ]
            facts = ["" if rng.random() < conditions.blanks else fact for fact in facts]
            names = _names(scribe, conditions, person, time)
            rows.append((report, person.key, str(year), *names, "", "M" if person.male else "F", *facts))
            if relation:
                links.append((report, head.key, relation, person.key))
    return Sample.of(rng, conditions.layout.apply(rng, table(rows, _COLUMNS)), links)


def _rolls(naming: Naming, mentions: int, conditions: RollConditions) -> list[tuple[int, Household]]:
    rng, years = naming.rng, conditions.years
    listed_per_birth = (24 if conditions.with_children else 12) * (1 - min(conditions.omitted, _MOST_OMITTED))
    births = max(mentions / len(years) / listed_per_birth, 1)
    while True:
        population = Population(rng, conditions.demography, years[-1] + 1)
        # The generation before the first roll is the one that its people are named after.
        Region(population, conditions.geography, births).live(years[0] - 30)
        rolls = [(year, each) for year in years for each in _households(population, year + 0.5, conditions)]
        found = sum(len(household) for _, household in rolls)
        if found >= mentions:
            break
        births *= min(1.1 * mentions / max(found, 1), 4)
    naming.christen(population.people)
    # The same heads are dropped from every roll, so the surplus does not look like a departure.
    kept = []
    for year, household in sorted(rolls, key=lambda each: each[1][0][1].born * 1e4 % 1):
        if mentions > 0:
            kept.append((year, household))
            mentions -= len(household)
    return sorted(kept, key=lambda each: each[0])


def _households(population: Population, time: float, conditions: RollConditions) -> Iterator[Household]:
    rng, housed = population.rng, set[Person]()
    # Elders come first, so that children are counted with their parents.
    for head in sorted((each for each in population.people if each.present(time)), key=lambda each: each.born):
        union = head.marriage(time)
        spouse = union.partner(head) if union and time < union.end and union.partner(head).present(time) else None
        is_head = (union or time - head.born >= conditions.majority) if head.male else (union and not spouse)
        if not is_head or head in housed:
            continue
        household = [("", head)]
        if spouse and rng.random() >= conditions.unnamed_wives:
            household.append(("wife", spouse))
        if conditions.with_children:
            household += [
                (word("child", each), each) for each in _at_home(head, time, conditions) if each not in housed
            ]
        housed.update(person for _, person in household)
        if rng.random() >= min(conditions.omitted, _MOST_OMITTED):
            yield household


def _at_home(head: Person, time: float, conditions: RollConditions) -> list[Person]:
    young = (each for each in head.children if time - each.born < conditions.majority and not each.marriage(time))
    return [each for each in young if each.present(time) and (each.legitimate or not head.male)]


def _names(scribe: Scribe, conditions: RollConditions, person: Person, time: float) -> tuple[str, str, str]:
    rng, surname = scribe.rng, person.surname
    if not person.male and (union := person.marriage(time)) and rng.random() < conditions.married_names:
        surname = union.husband.surname
    first, middle, last = scribe.name(person, surname)
    if person.male and rng.random() < conditions.additions:
        if person.father and person.father.given[0] == person.given[0]:
            addition = "Jr."
        elif any(child.given[0] == person.given[0] and child.born < time - 16 for child in person.children):
            addition = "Sr."
        else:
            addition = scribe.naming.patronymic(person)
        if rng.random() < 0.6:
            return first, f"{middle} {addition}".strip(), last
        return first, middle, f"{last} {addition}".strip()
    return first, middle, last
