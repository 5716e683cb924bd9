"""Plain lists of people: one with duplicates, a few that overlap, or many short deeds that name whoever was there."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from random import Random

from graphres.simulation.chance import Stock, log_uniform, sometimes
from graphres.simulation.entries import COLUMNS, Entries, Slips
from graphres.simulation.layout import Layout
from graphres.simulation.naming import Customs, Naming
from graphres.simulation.noise import Noise, Scribe
from graphres.simulation.population import Demography, Person, Population
from graphres.simulation.region import Geography, Region
from graphres.simulation.sample import Link, Row, Sample, table

#: The name of the report in which there are duplicates.
WITH_DUPLICATES = "list"
FORMS = ("duplicates", "rosters", "duplicates", "deeds", "rosters")


@dataclass(frozen=True)
class ListConditions:
    form: str
    customs: Customs
    noise: Noise
    slips: Slips
    layout: Layout
    #: The share of the region's people who are in the lists. The higher, the more relatives are.
    coverage: float
    #: How many mentions a person has on average, where there can be any number.
    repeats: float
    #: The share of the smaller roster that is in the other too.
    overlap: float
    #: The years over which the mentions were written.
    years: float
    #: The chance that a deed names someone's father, and their mother and spouse.
    fathers: float
    others: float

    @classmethod
    def draw(cls, rng: Random, form: str) -> "ListConditions":
        modern = form == "duplicates" or (form == "rosters" and rng.random() < 0.4)
        contact = 0.55 if modern else 1
        absent = {"sex": 0.4, "birth_date": 0.6 if form == "deeds" else 0.12, "birth_place": 0.55, "occupation": 0.7}
        absent |= dict.fromkeys(("address", "postcode", "email", "phone"), contact)
        absent |= {"city": 0.5, "ssn": 0.85 if modern else 1, "maiden_name": 0.8, "date": 0.9 if modern else 0.2}
        return cls(
            form,
            Customs.draw(rng, modern or rng.random() < 0.5),
            Noise.draw(rng),
            Slips.draw(rng),
            Layout.draw(rng, **absent),
            coverage=log_uniform(rng, 0.1, 0.9),
            repeats=log_uniform(rng, 1.05, 7),
            overlap=rng.uniform(0.05, 1),
            years=rng.uniform(0, 4) if modern else log_uniform(rng, 3, 50),
            fathers=sometimes(rng, 0.6, 0.3, 1) if form == "deeds" else 0,
            others=sometimes(rng, 0.4, 0.2, 0.9) if form == "deeds" else 0,
        )


def simulate(seed: int, mentions: int, conditions: ListConditions | None = None) -> Sample:
    rng = Random(f"lists {seed}")
    conditions = conditions or ListConditions.draw(rng, FORMS[seed % len(FORMS)])
    naming, now = Naming(rng, conditions.customs), rng.randint(1880, 2020)
    wanted = max(round(mentions / (1.2 if conditions.form == "rosters" else conditions.repeats)), 2)
    population = Population(rng, Demography.modern(rng), now)
    geography = Geography(places=round(log_uniform(rng, 2, 300)))
    Region(population, geography, max(wanted / conditions.coverage / 45, 2)).live(now - 60)
    naming.christen(population.people)
    start = now - conditions.years
    alive = [each for each in population.people if each.present(start)] or population.people
    people = rng.sample(alive, min(wanted, len(alive)))
    entries = Entries(Scribe(rng, conditions.noise, naming), conditions.slips, geography.places)
    rows: list[Row] = []
    links: list[Link] = []
    named: set[tuple[str, int]] = set()
    for report, person, time in _appearances(rng, people, conditions, start):
        if conditions.form == "deeds" and (report, person.key) in named:
            continue
        named.add((report, person.key))
        rows.append((report, person.key, *entries.of(person, time)))
        for word, relative in _relatives(rng, person, time, conditions):
            if (report, relative.key) not in named:
                named.add((report, relative.key))
                rows.append((report, relative.key, *entries.in_passing(relative, time)))
            links.append((report, person.key, word, relative.key))
    return Sample.of(rng, conditions.layout.apply(rng, table(rows, COLUMNS)), links)


def simulate_sparse(seed: int, mentions: int) -> Sample:
    """Two rosters of strangers from a whole country, with little but a name and an age."""
    rng = Random(f"sparse lists {seed}")
    drawn = ListConditions.draw(rng, "rosters")
    customs = replace(
        drawn.customs,
        surnames=round(log_uniform(rng, 1_500, 12_000)),
        surname_skew=rng.uniform(0.5, 0.9),
        after_elder=0,
    )
    kept = {"birth_date", *(name for name in ("birth_place", "sex", "date") if rng.random() < 0.6)}
    absent = tuple(name for name in COLUMNS if name not in {*kept, "first_name", "middle_name", "last_name"})
    slips = replace(
        drawn.slips,
        year_only=1,
        blank=drawn.slips.blank / 3,
        blank_name=drawn.slips.blank_name / 10,
        typo=0.005,
        married_name=0,
    )
    layout = replace(drawn.layout, absent=absent)
    return simulate(seed, mentions, replace(drawn, customs=customs, slips=slips, layout=layout, coverage=0.3))


def _appearances(
    rng: Random, people: list[Person], conditions: ListConditions, start: float
) -> Iterator[tuple[str, Person, float]]:
    if conditions.form == "rosters":
        smaller = max(round(len(people) * rng.uniform(0.15, 0.55)), 1)
        shared = round(smaller * conditions.overlap)
        yield from (("earlier", person, start) for person in people[:smaller])
        yield from (("later", person, start + conditions.years) for person in people[smaller - shared :])
        return
    # In some lists everyone is there about equally often, and in others a few are there again and again.
    spread = rng.uniform(0, 1.2)
    fame = Stock(people, (rng.lognormvariate(0, spread) for _ in people))
    everyone = [*people, *(fame.draw(rng) for _ in range(round(len(people) * (conditions.repeats - 1))))]
    rng.shuffle(everyone)
    size, time = rng.choice((1, 1, 2, 4, 8)), start
    for number, person in enumerate(everyone):
        if conditions.form == "duplicates" or number % size == 0:
            time = rng.uniform(start, start + conditions.years)
        yield WITH_DUPLICATES if conditions.form == "duplicates" else f"deed-{number // size}", person, time


def _relatives(rng: Random, person: Person, time: float, conditions: ListConditions) -> Iterator[tuple[str, Person]]:
    union = person.marriage(time)
    for word, relative, chance in (
        ("father", person.father, conditions.fathers),
        ("mother", person.mother, conditions.others),
        ("spouse", union.partner(person) if union else None, conditions.others),
    ):
        if relative and rng.random() < chance:
            yield word, relative
