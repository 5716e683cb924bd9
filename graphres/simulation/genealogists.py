"""What the compiler of a family tree writes of each person, in the columns that a GEDCOM file gives."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from graphres.simulation.chance import sometimes
from graphres.simulation.layout import NAMES
from graphres.simulation.noise import Scribe
from graphres.simulation.population import Person, calendar_date
from graphres.simulation.registers import occupation

COLUMNS = (
    *(*NAMES, "title", "sex", "living", "birth_date", "death_date", "marriage_date"),
    *("birth_place", "death_place", "occupation"),
)
_MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
_NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII")


@dataclass(frozen=True)
class Habits:
    """Each number is a share of the people, or of their dates."""

    dates: float = 1.0
    #: Of the dates: to the day, and guessed. The others are years.
    exact: float = 1.0
    guessed: float = 0.0
    places: float = 1.0
    #: Places written with their province.
    long_places: float = 0.0
    occupations: float = 0.0
    married_names: float = 0.0
    nameless: float = 0.0
    #: For dynasties: those with their house as a surname, with it in their given name, with a numeral, and a title.
    house_as_surname: float = 1.0
    house_in_name: float = 0.0
    numerals: float = 0.0
    titles: float = 0.0
    title_in_name: float = 0.0

    @classmethod
    def draw(cls, rng: Random, dynasty: bool, years_only: bool) -> "Habits":
        return cls(
            dates=rng.uniform(0.3, 1),
            exact=0 if years_only else sometimes(rng, 0.9, 0.1, 0.95),
            guessed=sometimes(rng, 0.8, 0, 0.4),
            places=sometimes(rng, 0.8, 0.1, 0.9),
            long_places=rng.random(),
            occupations=0 if dynasty else sometimes(rng, 0.4, 0, 0.5),
            married_names=sometimes(rng, 0.3, 0.05, 1),
            nameless=sometimes(rng, 0.7, 0, 0.06),
            house_as_surname=sometimes(rng, 0.7, 0.1, 0.9) if dynasty else rng.uniform(0.93, 1),
            house_in_name=sometimes(rng, 0.8 * dynasty, 0.1, 0.9),
            numerals=sometimes(rng, 0.9 * dynasty, 0.3, 1),
            titles=sometimes(rng, 0.85, 0.2, 0.9) if dynasty else sometimes(rng, 0.15, 0, 0.1),
            title_in_name=sometimes(rng, 0.4, 0.2, 1),
        )


class Genealogist:
    def __init__(self, scribe: Scribe, habits: Habits, places: Sequence[str], now: float) -> None:
        self.rng, self.scribe, self.habits, self.now = scribe.rng, scribe, habits, now
        #: The last is the province.
        self.places = places

    def describe(self, person: Person) -> list[str]:
        """The columns COLUMNS."""
        rng, habits, union = self.rng, self.habits, person.marriage(self.now)
        # What is known of a person tends to be much or little, in all columns at once.
        obscurity = rng.choice((0.3, 0.6, 1, 2.5))
        dated, dead = habits.dates**obscurity, person.died < self.now
        died = self._date(person.died, dated * 0.9) if dead else ""
        works = person.male and union and rng.random() < habits.occupations
        return [
            *self._names(person, obscurity),
            "M" if person.male else "F",
            "no" if died else "",
            self._date(person.born, dated),
            died,
            self._date(person.unions[0].start, dated * 0.6) if union else "",
            self._place(person.place, obscurity),
            self._place(person.home(person.died), obscurity * 1.5) if dead else "",
            occupation(person, person.born + rng.uniform(20, 60), self.scribe.naming.culture.occupations)
            if works
            else "",
        ]

    def _names(self, person: Person, obscurity: float) -> tuple[str, str, str, str, str]:
        rng, habits, culture = self.rng, self.habits, self.scribe.naming.culture
        first, middle, own = self.scribe.name(person, person.surname, obscurity**0.5)
        if rng.random() < habits.nameless * obscurity:
            first = middle = ""
        union = None if person.male else person.marriage(self.now)
        seat = self.scribe.surname(union.husband.surname) if union else own
        rank = culture.titles[int(person.born * 1e3) % len(culture.titles)].split("/")[not person.male]
        title = rng.choice((rank, f"{rank} {self._of(seat)}")) if rng.random() < habits.titles else ""
        added = [middle]
        if person.male and (earlier := _namesakes(person)) and rng.random() < habits.numerals:
            # Compilers disagree on where the count begins.
            added.append(_NUMERALS[(earlier + (rng.random() < 0.1)) % len(_NUMERALS)])
        if title and rng.random() < habits.title_in_name:
            added, title = [*added, rng.choice((f"({rank})", title))], ""
        last, maiden = (seat, own) if union and rng.random() < habits.married_names else (own, "")
        if rng.random() >= habits.house_as_surname:
            if rng.random() < habits.house_in_name:
                added.append(self._of(rng.choice((own, own, seat, self.places[person.place]))))
            last = maiden = ""
        return first, " ".join(filter(None, added)), last, maiden, title

    def _of(self, name: str) -> str:
        return name if name[:1].islower() else f"{self.scribe.naming.culture.of} {name}"

    def _date(self, time: float, share: float) -> str:
        rng, noise = self.rng, self.scribe.noise
        if rng.random() >= share:
            return ""
        if rng.random() < self.habits.guessed:
            year = self._near(time, 1 + 2 * noise.age_error)
            slack = rng.randint(1, 8)
            vague = (f"BEF {year + slack}", f"AFT {year - slack}", f"BET {year - slack} AND {year + slack}")
            return rng.choice((f"ABT {year}", f"ABT {year}", f"ABT {year}", str(year), str(year), *vague))
        if rng.random() < noise.age_error / 25:
            # A baptism taken for the birth, another calendar, or a misread year.
            time += rng.choice((0.01, 0.03, -0.03, 1, -1, 1, -1, 2, -3, 10))
        day = calendar_date(time)
        return f"{day.day} {_MONTHS[day.month - 1]} {day.year}" if rng.random() < self.habits.exact else str(day.year)

    def _near(self, time: float, spread: float) -> int:
        year = int(self.rng.gauss(time, spread))
        return round(year / 5) * 5 if self.rng.random() < self.scribe.noise.heaping else year

    def _place(self, place: int, obscurity: float) -> str:
        rng, name = self.rng, self.places[place]
        if rng.random() >= self.habits.places**obscurity:
            return ""
        if rng.random() < 0.08:
            name = rng.choice(self.places)
        return f"{name}, {self.places[-1]}" if rng.random() < self.habits.long_places else name


def _namesakes(man: Person) -> int:
    """How many of his forefathers had his first name."""
    found, elder = 0, man.father
    while elder:
        found, elder = found + (elder.given[0] == man.given[0]), elder.father
    return found
