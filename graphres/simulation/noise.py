"""How a name or an age changes on its way into a record."""

from dataclasses import dataclass, fields
from functools import cache
from random import Random

from anyascii import anyascii

from graphres.simulation.chance import LETTERS, Stock, log_uniform, sometimes
from graphres.simulation.naming import Naming
from graphres.simulation.population import Person
from graphres.values.nicknames import forms

_ENDINGS = ("us", "es", "a", "e", "o", "s")


@dataclass(frozen=True)
class Noise:
    """The chance of each fault in one name. The default is a faultless record."""

    typo: float = 0.0
    spelling: float = 0.0
    accents: float = 0.0
    nickname: float = 0.0
    initial: float = 0.0
    abbreviation: float = 0.0
    #: A part of a compound name is left out.
    part: float = 0.0
    #: The middle name is used as the first.
    reorder: float = 0.0
    #: Given name and surname change places.
    swap: float = 0.0
    wrong: float = 0.0
    #: The standard deviation in years, for a close relative aged forty.
    age_error: float = 0.0
    #: The chance that an adult's age is rounded to five or ten.
    heaping: float = 0.0

    @classmethod
    def draw(cls, rng: Random) -> "Noise":
        """One level for the whole record, from nearly clean to heavy, about which each fault varies."""
        level = rng.uniform(0.05, 1.7)
        typical = (0.05, 0.09, 0.15, 0.1, 0.02, 0.015, 0.2, 0.03, 0.004, 0.015)
        rates = {
            field.name: min(rate * level * sometimes(rng, 0.9, 0.2, 2), 0.6)
            for field, rate in zip(fields(cls), typical, strict=False)
        }
        return cls(**rates, age_error=log_uniform(rng, 0.5, 3.5) * level**0.5, heaping=sometimes(rng, 0.7, 0, 0.4))


@cache
def _nicknames(name: str) -> list[str]:
    """The known forms, with the short ones repeated: they are likelier than a translation."""
    known = sorted(form.title() for form in forms().get(anyascii(name).lower(), ()))
    return known + 2 * [form for form in known if len(form) < len(name)]


class Scribe:
    """Writes down what is said of people. `distance` is 1 for a close informant, and scales the faults."""

    def __init__(self, rng: Random, noise: Noise, naming: Naming) -> None:
        self.rng, self.noise, self.naming = rng, noise, naming
        self._spellings = [rule.split(":") for rule in naming.culture.spellings]
        self._variants: dict[str, list[str]] = {}
        self._slips = Stock((self._typo, self._respelled, anyascii), (noise.typo, noise.spelling, noise.accents))
        self._forms = Stock(
            ("nickname", "initial", "abbreviation", "reorder", "wrong"),
            (noise.nickname, noise.initial, noise.abbreviation, noise.reorder, noise.wrong),
        )

    def name(self, person: Person, surname: str, distance: float = 1.0) -> tuple[str, str, str]:
        """The first name, the middle names and the surname."""
        first, *middle = self.given(person, distance)
        last = self.surname(surname, distance)
        if last and self.rng.random() < self.noise.swap:
            first, last = last, first
        return first, " ".join(middle), last

    def given(self, person: Person, distance: float = 1.0) -> list[str]:
        rng, parts = self.rng, list(person.given)
        if len(parts) > 1 and rng.random() < self.noise.part * distance:
            del parts[-1 if rng.random() < 0.75 else 0]
        if rng.random() < self._forms.total * distance:
            parts = self._recast(parts, person)
        if rng.random() < self._slips.total:
            at = rng.randrange(len(parts))
            parts[at] = self._slips.draw(rng)(parts[at])
        return parts

    def surname(self, name: str, distance: float = 1.0) -> str:
        rng = self.rng
        if not name:
            return name
        if rng.random() < self.noise.wrong * distance:
            return self.naming.surname()
        if name[0].islower() and rng.random() < self.noise.part / 2:
            *particles, stem = name.split()
            name = rng.choice((stem, name.replace(" ", "").title(), f"{stem}, {' '.join(particles)}", name.title()))
        chance = min(self._slips.total, 0.9)
        while rng.random() < chance:
            name, chance = self._slips.draw(rng)(name), chance / 2
        return name

    def age(self, years: float, distance: float = 1.0) -> int:
        rng, noise = self.rng, self.noise
        spread = noise.age_error * distance * (0.25 + years / 53)
        # Most people know an age well, and a few are far out.
        told = max(int(years + rng.gauss(0, spread) * rng.choice((0.2, 0.6, 1, 1, 1, 1.8))), 0)
        if rng.random() < noise.wrong / 2 and told > 20:
            told += rng.choice((-10, 10))
        if told > 22 and rng.random() < noise.heaping * distance:
            step = rng.choice((5, 10))
            told = round(told / step) * step
        return min(told, 110) if years < 110 else told

    def _recast(self, parts: list[str], person: Person) -> list[str]:
        rng = self.rng
        match self._forms.draw(rng):
            case "nickname":
                return [self._nickname(parts[0], person), *(parts[1:] if rng.random() < 0.5 else ())]
            case "initial":
                kept = rng.choice((0, 1)) if len(parts) > 1 else 0
                return [*parts[:kept], *(part[0] + "." for part in parts[kept:])]
            case "abbreviation":
                return [rng.choice((part[:3], part[:4], part[:2] + part[-1])) + "." for part in parts]
            case "reorder":
                return [*parts[1:], parts[0]] if rng.random() < 0.5 else parts[-1:]
        # People mix up siblings more often than they invent a name.
        siblings = [each for each in person.mother.children if each.male == person.male] if person.mother else []
        other = rng.choice(siblings) if siblings and rng.random() < 0.4 else person
        return list(self.naming.given(person) if other is person else other.given)

    def _nickname(self, name: str, person: Person) -> str:
        # Most informants use the same pet name for one person, and not every pet name is in a dictionary.
        habit = person.key if self.rng.random() < 0.75 else self.rng.randrange(1000)
        known, endings = _nicknames(name), self.naming.culture.diminutives
        if known and habit % 7:
            return known[habit // 7 % len(known)]
        return name[: 3 + habit % 3].rstrip("aeiou") + endings[habit % len(endings)] if habit % 2 else name[:4]

    def _respelled(self, name: str) -> str:
        if name not in self._variants:
            found = [name.replace(old, new, 1) for old, new in self._spellings if old in name]
            found = [each.capitalize() if each.islower() else each for each in found if each]
            stem = next((name.removesuffix(end) for end in _ENDINGS if name.endswith(end) and len(name) > 4), None)
            self._variants[name] = [*found, stem or name + "s"]
        return self.rng.choice(self._variants[name])

    def _typo(self, name: str) -> str:
        if len(name) < 3:
            return name
        rng = self.rng
        at = rng.randrange(1, len(name)) if rng.random() < 0.93 else 0
        letter, rest = rng.choice(LETTERS), name[at:]
        changed = rng.choice((rest[1:], letter + rest[1:], letter + rest, rest[0] + rest, rest[1::-1] + rest[2:]))
        return name[:at] + changed if at else changed.title()
