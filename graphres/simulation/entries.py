"""What a list says of each person: names, birth, home and contacts, as they were typed."""

from dataclasses import dataclass
from random import Random

from anyascii import anyascii

from graphres.simulation.chance import LETTERS, log_uniform, sometimes
from graphres.simulation.layout import NAMES
from graphres.simulation.noise import Scribe
from graphres.simulation.population import Person, calendar_date
from graphres.simulation.registers import occupation

_FACTS = ("birth_date", "birth_place", "occupation", "city", "address", "postcode", "email", "phone", "ssn")
COLUMNS = (*NAMES, "sex", "date", *_FACTS)


@dataclass(frozen=True)
class Slips:
    """Each number is a chance, for one cell."""

    blank: float = 0.0
    blank_name: float = 0.0
    typo: float = 0.0
    #: The value is another one altogether, as after a move.
    other: float = 0.0
    wrong_sex: float = 0.0
    #: The birth is given as a year that follows from an age.
    year_only: float = 0.0
    married_name: float = 0.0

    @classmethod
    def draw(cls, rng: Random) -> "Slips":
        return cls(
            blank=sometimes(rng, 0.9, 0, 0.4),
            blank_name=sometimes(rng, 0.6, 0, 0.2),
            typo=log_uniform(rng, 0.01, 0.25),
            other=log_uniform(rng, 0.01, 0.25),
            wrong_sex=sometimes(rng, 0.7, 0, 0.04),
            year_only=rng.choice((0, 0, 1, rng.random())),
            married_name=sometimes(rng, 0.6, 0.3, 1),
        )


class Entries:
    def __init__(self, scribe: Scribe, slips: Slips, places: int) -> None:
        self.rng, self.scribe, self.slips = scribe.rng, scribe, slips
        self._places, self._streets = (scribe.naming.culture.coin(self.rng, count) for count in (places, 300))

    def of(self, person: Person, time: float) -> list[str]:
        """The columns COLUMNS."""
        rng, slips, union = self.rng, self.slips, person.marriage(time)
        married = union and not person.male and Random(person.key).random() < slips.married_name
        first, middle, last = self.scribe.name(person, union.husband.surname if union and married else person.surname)
        if rng.random() < slips.blank_name:
            first = middle = ""
        if rng.random() < slips.blank_name:
            last = ""
        sex = "FM"[person.male != (rng.random() < slips.wrong_sex)]
        facts = self._facts(person, time)
        others = self._facts(
            Person(rng.getrandbits(40), person.male, person.born + rng.gauss(0, 20), person.died), time
        )
        chances = (slips.other / 5 if name in ("birth_date", "ssn") else slips.other for name in _FACTS)
        told = (
            other if rng.random() < chance else own for own, other, chance in zip(facts, others, chances, strict=True)
        )
        cells = ["" if rng.random() < slips.blank else self._typed(text) for text in told]
        return [first, middle, last, person.surname if married else "", sex, str(calendar_date(time)), *cells]

    def in_passing(self, person: Person, time: float) -> list[str]:
        """A relative, of whom only the given name is told."""
        given = " ".join(self.scribe.given(person, 1.3))
        return [given, "", "", "", "FM"[person.male], str(calendar_date(time)), *[""] * len(_FACTS)]

    def _facts(self, person: Person, time: float) -> list[str]:
        union = person.marriage(time)
        head = union.husband if union else person.father if person.father and time - person.born < 24 else person
        home, own = Random(head.key), Random(-person.key)
        place = head.home(time) if head.given else home.randrange(len(self._places))
        if self.rng.random() < self.slips.year_only:
            birth = str(int(time) - self.scribe.age(max(time - person.born, 0)))
        else:
            birth = str(calendar_date(person.born))
        mailbox = anyascii(f"{person.given[0][: own.choice((1, 20))]}.{person.surname}" if person.given else "info")
        return [
            birth,
            self._places[person.place if person.given else place],
            occupation(person, time, self.scribe.naming.culture.occupations),
            self._places[place],
            f"{home.randint(1, 150)} {home.choice(self._streets)} {home.choice(('Street', 'Road', 'Lane'))}",
            str(1000 + 20 * place + home.randrange(20)),
            f"{mailbox.replace(' ', '')}{own.randrange(100)}@example.org".lower(),
            str((home if own.random() < 0.4 else own).randrange(10**9, 10**10)),
            str(own.randrange(10**8, 10**9)),
        ]

    def _typed(self, text: str) -> str:
        rng = self.rng
        if rng.random() >= self.slips.typo:
            return text
        at = rng.choice([place for place, sign in enumerate(text) if sign.isalnum()])
        return text[:at] + rng.choice("0123456789" if text[at].isdigit() else LETTERS) + text[at + 1 :]
