"""Family-history interviews, for the `family` profile."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count
from random import Random

from graphres.simulation.chance import sometimes
from graphres.simulation.interviews import FACTS, Informant, Recall
from graphres.simulation.kin import KINDS, Tie, relatives, siblings, word
from graphres.simulation.layout import Layout
from graphres.simulation.naming import Customs, Naming
from graphres.simulation.noise import Noise, Scribe
from graphres.simulation.population import Demography, Person, Population
from graphres.simulation.sample import Link, Row, Sample, table

_NOW = 2015.0
_SIZES = range(15, 151)
_ALWAYS_ASKED = ("self", "parent", "child", "sibling", "half sibling", "grandparent", "aunt")
# How likely each relative of an interviewee is to be the next one.
_RECRUITED = {
    "sibling": 5,
    "parent": 5,
    "child": 5,
    "spouse": 3,
    "half sibling": 2,
    "aunt": 1,
    "niece": 1,
    "cousin": 0.4,
}


@dataclass(frozen=True)
class Conditions:
    demography: Demography
    customs: Customs
    noise: Noise = field(default_factory=Noise)
    recall: Recall = field(default_factory=Recall)
    layout: Layout = field(default_factory=Layout)
    #: The chance that each kind of relative is asked for.
    asked: Mapping[str, float] = field(default_factory=lambda: dict.fromkeys(KINDS, 1.0))
    #: A relation "column", a table of the interviewee's "own" relations, or one "between" all relatives.
    relations: str = "column"
    #: The share of terms that tell the side of the family, and that tell a half sibling from a full one.
    sides: float = 1.0
    halves: float = 1.0
    #: The share of the relations between relatives that such a table lists.
    completeness: float = 1.0
    #: The chance of a wrong side, or of a stepparent or stepchild being called a parent or child.
    wrong_relation: float = 0.0
    #: The years over which a family is interviewed.
    duration: float = 0.0

    @classmethod
    def draw(cls, rng: Random) -> "Conditions":
        wide, second = sometimes(rng, 0.4, 0.2, 1), rng.choice((0.01, 0.5, 1, 1))
        asked = {kind: sometimes(rng, 0.8, 0.3, 1) * wide for kind in KINDS} | dict.fromkeys(_ALWAYS_ASKED, 1.0)
        asked |= {"spouse": rng.choice((0.2, 0.9, 1, 1)), "niece": second, "grandchild": second}
        return cls(
            Demography.modern(rng),
            Customs.draw(rng, modern=True),
            Noise.draw(rng),
            Recall.draw(rng),
            Layout.draw(rng, middle_name=0.2, maiden_name=0.3, age=0.1, living=0.2, last_name=0.04, sex=0.05),
            asked,
            relations=rng.choices(("column", "own", "between"), (5, 2, 3))[0],
            sides=rng.choice((0, 0.7, 1, 1)),
            halves=rng.choice((0, 0.7, 1)),
            completeness=rng.uniform(0.5, 1),
            wrong_relation=sometimes(rng, 0.6, 0, 0.03),
            duration=sometimes(rng, 0.7, 0.1, 3),
        )


def simulate(seed: int, mentions: int, conditions: Conditions | None = None) -> Sample:
    """Whole families, until there are at least `mentions`."""
    rng = Random(f"families {seed}")
    conditions = conditions or Conditions.draw(rng)
    scribe = Scribe(rng, conditions.noise, Naming(rng, conditions.customs))
    keys = count(1)
    rows: list[Row] = []
    links: list[Link] = []
    for number in count(1):
        if len(rows) >= mentions:
            break
        interviews = _family(Population(rng, conditions.demography, _NOW, keys), scribe, conditions)
        for place, (informant, listed) in enumerate(interviews, 1):
            report = f"f{number:05}-{place}"
            for person, tie in listed.items():
                term = _term(rng, conditions, person, tie)
                rows.append((report, person.key, f"f{number:05}", term, *informant.describe(person, tie)))
            links += _links(rng, conditions, report, listed, informant.time)
    unused = ["birth_date", "death_date"] if conditions.recall.times == "age" else ["age"]
    unused += ["relation"] * (conditions.relations != "column")
    people = conditions.layout.apply(rng, table(rows, ("scope", "relation", *FACTS)))
    return Sample.of(rng, people.drop(unused, strict=False), links)


def _family(
    population: Population, scribe: Scribe, conditions: Conditions
) -> list[tuple[Informant, dict[Person, Tie]]]:
    """Each interview's informant, and whom they list, starting with themselves."""
    rng = population.rng
    # A demography that hardly ever gives a family of the usual size gets the last one tried.
    for _ in range(50):
        population.people.clear()
        interviews = []
        for ego in _interviewees(population):
            informant = Informant(scribe, conditions.recall, _NOW - rng.random() * conditions.duration)
            listed = {
                person: tie
                for person, tie in relatives(ego, informant.time).items()
                if rng.random() < conditions.asked.get(tie.kind, 0)
                and (conditions.relations == "column" or tie.kind == "self" or KINDS[tie.kind].plain)
                and informant.remembers(person, tie)
            }
            interviews.append((informant, listed))
        if len(interviews) > 1 and len({person for _, listed in interviews for person in listed}) in _SIZES:
            break
    scribe.naming.christen(population.people)
    return interviews


def _interviewees(population: Population) -> list[Person]:
    rng = population.rng
    chosen = [population.person(rng.random() < 0.4, _NOW - rng.uniform(22, 75), _NOW)]
    _surround(population, chosen[0])
    for _ in range(rng.choices((1, 2, 3, 4, 5), (4, 4, 2.5, 1.5, 1))[0]):
        willing = {
            person: _RECRUITED[tie.kind]
            for person, tie in relatives(rng.choice(chosen), _NOW).items()
            if tie.kind in _RECRUITED and person.died > _NOW and person.born < _NOW - 20 and person not in chosen
        }
        if willing:
            chosen += rng.choices(list(willing), list(willing.values()))
            _surround(population, chosen[-1])
    rng.shuffle(chosen)
    return chosen


def _surround(population: Population, ego: Person) -> None:
    population.give_parents(ego)
    for parent in ego.parents:
        population.give_parents(parent)
    for person in (ego, *ego.parents):
        population.marry_off(person)
        for each in siblings(person):
            population.marry_off(each)
    for child in ego.children:
        population.marry_off(child)
    if ego.unions:
        population.give_parents(ego.unions[-1].partner(ego))


def _term(rng: Random, conditions: Conditions, person: Person, tie: Tie) -> str:
    kind, side = tie
    if kind == "half sibling" and rng.random() >= conditions.halves:
        kind, side = "sibling", ""
    if kind in ("stepparent", "stepchild") and rng.random() < conditions.wrong_relation * 5:
        kind = kind.removeprefix("step")
    if side and rng.random() < conditions.wrong_relation:
        side = "maternal" if side == "paternal" else "paternal"
    return f"{side} {word(kind, person)}" if side and rng.random() < conditions.sides else word(kind, person)


def _links(rng: Random, conditions: Conditions, report: str, listed: dict[Person, Tie], time: float) -> Iterator[Link]:
    if conditions.relations == "column":
        return
    for person, own in listed.items():
        if own.kind == "self":
            ties, share = listed, 1.0
        elif conditions.relations == "between":
            ties, share = relatives(person, time), conditions.completeness
        else:
            continue
        for other, tie in ties.items():
            kind = KINDS[tie.kind].plain
            if kind and other in listed and rng.random() < share:
                yield report, person.key, "spouse" if kind == "spouse" else word(kind, other), other.key
