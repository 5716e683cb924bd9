"""How a paper changes on its way into a list of references."""

from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

from anyascii import anyascii

from graphres.simulation.authors.literature import Paper
from graphres.simulation.authors.people import Author
from graphres.simulation.chance import log_uniform, sometimes
from graphres.values.nicknames import forms

#: Each with whether it spells out the first name.
_STYLES = (
    ("{dotted} {surname}", False),
    ("{surname}, {dotted}", False),
    ("{surname} {letters}", False),
    ("{surname} {dotted}", False),
    ("{given} {surname}", True),
    ("{surname}, {given}", True),
)
_MOST_COPIES = 20


@dataclass(frozen=True)
class Habits:
    """Chances, for a citation or for a name in it."""

    full_names: float = 0.2
    middle_names: float = 0.7
    #: Whether every name is cut to one initial and the surname.
    cut: bool = False
    slip: float = 0.02
    #: Of each further citation of the same paper.
    again: float = 0.3
    title: float = 1.0
    venue: float = 1.0

    @classmethod
    def draw(cls, rng: Random, indexed: bool) -> "Habits":
        """An index of papers is cleaner than lists of references are, and seldom has a paper twice."""
        return cls(
            full_names=sometimes(rng, 0.8, 0.05, 1) ** 1.5,
            middle_names=rng.uniform(0.3, 0.95),
            cut=rng.random() < (0.65 if indexed else 0.12),
            slip=log_uniform(rng, 0.002, 0.02 if indexed else 0.07),
            again=sometimes(rng, 0.5, 0, 0.1) if indexed else sometimes(rng, 0.75, 0.1, 0.7),
            title=sometimes(rng, 0.87, 0.92, 1),
            venue=sometimes(rng, 0.8 if indexed else 0.45, 0.7, 1),
        )


class Citing:
    def __init__(self, rng: Random, habits: Habits) -> None:
        self._rng, self._habits = rng, habits
        self._misspelled: dict[int, str] = {}

    def citations(self, paper: Paper) -> Iterator[tuple[str, str, list[tuple[int, str]]]]:
        """The title, the venue, and each author's key and name."""
        rng, habits = self._rng, self._habits
        # A few papers are cited far more often than the rest.
        again = habits.again ** rng.choices((0.2, 1, 2), (1, 5, 6))[0]
        for _ in range(_MOST_COPIES):
            full = rng.random() < habits.full_names
            style = rng.choice([form for form, spelled in _STYLES if spelled == full])
            middle, shouted = rng.random() < habits.middle_names, rng.random() < 0.03
            authors = paper.authors[:1] if rng.random() < habits.slip else paper.authors
            names = [(author.key, self._name(author, style, middle)) for author in authors]
            yield (
                self._worn(paper.title) if rng.random() < habits.title else "",
                self._worn(paper.venue) if rng.random() < habits.venue else "",
                [(key, name.upper() if shouted else name) for key, name in names],
            )
            if rng.random() >= again:
                return

    def _name(self, author: Author, style: str, middle: bool) -> str:
        rng, slip = self._rng, self._habits.slip
        given, surname = list(author.given), self._surname(author)
        # Some people never use their middle name, and a few use it in place of the first.
        if len(given) > 1 and author.key % 29 == 0 and rng.random() < 0.4:
            given = given[1:]
        elif not middle or author.key % 4 == 0:
            given = given[:1]
        if (pet := forms().get(anyascii(given[0]).lower())) and author.key % 5 == 0 and rng.random() < 0.25:
            given[0] = min(pet, key=lambda form: (form[0] != given[0][0].lower(), len(form), form)).title()
        if rng.random() < slip:
            place = rng.randrange(len(given))
            given[place] = (
                self._typo(given[place]) if rng.random() < 0.7 else rng.choice("BDEJLMNRST") + given[place][1:]
            )
        if self._habits.cut:
            return f"{given[0][0]} {surname}"
        if rng.random() < slip / 5:
            return surname
        if "{given}" in style and rng.random() < slip * (3 if "-" in given[0] else 0.3):
            return f"{surname} {given[0]}"
        parts = [part[0] for name in given for part in name.split("-") if part]
        parts = parts if middle or rng.random() < 0.5 else parts[:1]
        first = given[0].replace("-", rng.choice(("-", "-", " ", "")))
        spelled = " ".join([first, *(name if rng.random() < 0.1 else name[0] + "." for name in given[1:])])
        dotted = rng.choice((" ", " ", "")).join(part + "." for part in parts)
        return style.format(surname=surname, given=spelled, dotted=dotted, letters="".join(parts))

    def _surname(self, author: Author) -> str:
        rng, surname, slip = self._rng, author.surname, self._habits.slip
        if not surname.isascii() and rng.random() < 0.5:
            return anyascii(surname) if rng.random() > 5 * slip else surname.encode("ascii", "ignore").decode()
        if (words := surname.replace("-", " ").split())[1:] and rng.random() < 4 * slip:
            return rng.choice((words[-1], " ".join(words), "".join(words).title()))
        # Long names are misspelled more often, and a misspelling is copied from one list to the next.
        if author.key in self._misspelled and rng.random() < 0.15:
            return self._misspelled[author.key]
        if rng.random() < slip * (len(surname) / 8) ** 2:
            wrong = self._typo(surname)
            surname = self._misspelled[author.key] = self._typo(wrong) if rng.random() < 0.25 else wrong
        return surname

    def _worn(self, text: str) -> str:
        rng, words = self._rng, text.split()
        if len(words) > 3 and rng.random() < 3 * self._habits.slip:
            words = words[: rng.randint(2, len(words) - 1)]
        return " ".join(self._typo(word) if rng.random() < self._habits.slip else word for word in words)

    def _typo(self, word: str) -> str:
        if len(word) < 3:
            return word
        at = self._rng.randrange(1, len(word))
        letter, rest = self._rng.choice("aeiounrsltcmhk"), word[at:]
        return word[:at] + self._rng.choice((rest[1:], letter + rest[1:], rest[0] + rest, rest[1::-1] + rest[2:]))
