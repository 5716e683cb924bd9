"""What one interviewee tells of each relative."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from random import Random

from graphres.simulation.chance import sometimes
from graphres.simulation.kin import KINDS, Tie
from graphres.simulation.layout import NAMES
from graphres.simulation.noise import Scribe
from graphres.simulation.population import Person, calendar_date

FACTS = (*NAMES, "sex", "age", "living", "birth_date", "death_date")


@dataclass(frozen=True)
class Recall:
    """The default is an informant who knows everything."""

    #: The chance of leaving out a living aunt or uncle. It grows with distance and with death.
    forgetting: float = 0.0
    #: The share of each column of FACTS that is left blank.
    blanks: Mapping[str, float] = field(default_factory=dict)
    #: How far blanks gather on distant relatives: 0 is not at all.
    gathering: float = 0.0
    #: The chance that an aunt or uncle is listed with no name at all.
    nameless: float = 0.0
    #: The share of wives who take the husband's name, and the chance that an informant uses another one of her names.
    married_names: float = 1.0
    name_confusion: float = 0.0
    #: The chance that both surnames are told, where people have two.
    both_surnames: float = 1.0
    #: The age of the dead is "at death", "as if alive" or "blank".
    age_of_dead: str = "at death"
    #: "age", or "year" or "date" of birth and death.
    times: str = "age"
    wrong_sex: float = 0.0
    wrong_living: float = 0.0

    @classmethod
    def draw(cls, rng: Random) -> "Recall":
        most = dict.fromkeys(FACTS, 0.5) | {"first_name": 0.5 if rng.random() < 0.2 else 0.15, "sex": 0.04}
        blanks = {name: sometimes(rng, 0.45 if name in ("sex", "living") else 0.9, 0, most[name]) for name in FACTS}
        return cls(
            forgetting=rng.uniform(0.02, 0.35),
            blanks=blanks,
            gathering=rng.uniform(0, 1.3),
            nameless=sometimes(rng, 0.5, 0, 0.12),
            married_names=sometimes(rng, 0.75, 0.6, 1),
            name_confusion=sometimes(rng, 0.9, 0, 0.3),
            both_surnames=sometimes(rng, 0.6, 0.2, 1),
            age_of_dead=rng.choices(("at death", "as if alive", "blank"), (6, 2, 2))[0],
            times=rng.choices(("age", "year", "date"), (8, 1, 1))[0],
            wrong_sex=sometimes(rng, 0.6, 0, 0.015),
            wrong_living=sometimes(rng, 0.85, 0, 0.06),
        )


class Informant:
    def __init__(self, scribe: Scribe, recall: Recall, time: float) -> None:
        self.rng, self.scribe, self.recall, self.time = scribe.rng, scribe, recall, time
        self._vagueness = self.rng.lognormvariate(-0.05, 0.3)

    def remembers(self, person: Person, tie: Tie) -> bool:
        if tie.kind == "self":
            return True
        chance = self.recall.forgetting * self._vagueness * (KINDS[tie.kind].distance / 1.6) ** 2
        if tie.kind in ("parent", "grandparent"):
            # Everybody knows that they had these, whatever they know about them.
            chance /= 5
        elif person.died < self.time:
            chance = chance * 1.6 + 0.4 * (person.died - person.born < 10 and self.recall.forgetting > 0)
        return self.rng.random() >= chance

    def describe(self, person: Person, tie: Tie) -> list[str]:
        """The columns FACTS."""
        rng, recall = self.rng, self.recall
        dead = person.died < self.time
        distance = KINDS[tie.kind].distance * self._vagueness * (1.2 if dead else 1)
        last, maiden = self._surnames(person, distance)
        names = [*self.scribe.name(person, last, distance), self.scribe.surname(maiden, distance)]
        if rng.random() < recall.nameless * (distance / 1.6) ** 2:
            names = [""] * len(NAMES)
        male = person.male != (rng.random() < recall.wrong_sex)
        living = dead == (tie.kind != "self" and rng.random() < recall.wrong_living * distance)
        age, birth, death = self._times(person, distance)
        facts = [*names, "M" if male else "F", age, "yes" if living else "no", birth, "" if living else death]
        weight = (distance / 1.2) ** recall.gathering
        return [
            "" if rng.random() < recall.blanks.get(name, 0) * weight else fact
            for name, fact in zip(FACTS, facts, strict=True)
        ]

    def _surnames(self, person: Person, distance: float) -> tuple[str, str]:
        rng, recall, own = self.rng, self.recall, person.surname
        if person.second_surname and rng.random() < recall.both_surnames:
            own = f"{own} {person.second_surname}"
        union = None if person.male else person.marriage(self.time)
        if not union:
            return own, ""
        # Whether she took his name is a fact about her, on which the informants agree.
        if person.born * 1000 % 1 >= recall.married_names:
            return own, ""
        if rng.random() < recall.name_confusion * distance:
            first = person.unions[0].husband.surname
            return rng.choice(((own, ""), (own, own), (first, own), (f"{own}-{first}", ""), (own, first)))
        return union.husband.surname, own

    def _times(self, person: Person, distance: float) -> tuple[str, str, str]:
        recall, dead = self.recall, person.died < self.time
        if recall.times != "age":
            return "", self._date(person.born, distance), self._date(person.died, distance) if dead else ""
        if dead and recall.age_of_dead == "blank":
            return "", "", ""
        until = person.died if dead and recall.age_of_dead == "at death" else self.time
        return str(self.scribe.age(until - person.born, distance)), "", ""

    def _date(self, time: float, distance: float) -> str:
        error = int(self.time - time) - self.scribe.age(self.time - time, distance)
        day = calendar_date(time)
        if self.recall.times == "date" and not error and self.rng.random() > distance / 4:
            return day.isoformat()
        return str(min(day.year + error, int(self.time)))
