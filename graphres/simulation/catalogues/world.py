"""The words and people from which one sample's things are made."""

import tomllib
from functools import cache
from importlib.resources import files
from random import Random
from typing import Any

from graphres.simulation.chance import Stock, log_uniform, zipf
from graphres.simulation.cultures import CULTURES, load_culture

#: The true facts of a film, a product or the like.
Thing = dict[str, Any]
#: Given names and a surname.
Name = tuple[str, ...]


@cache
def _stocks() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("words.toml").read_text(encoding="utf-8"))


@cache
def listed(name: str) -> list[str]:
    """A list of words.toml, such as "colours" or "headers.title"."""
    table, _, key = name.rpartition(".")
    return _stocks()[table][key].split() if table else [word.replace("_", " ") for word in _stocks()[key].split()]


class World:
    """Its stocks grow with the number of things, as a language's do. `kinship` scales the near-duplicates."""

    def __init__(self, rng: Random, things: int, kinship: float) -> None:
        self.rng, self.things, self.kinship = rng, things, kinship
        self._cultures = [load_culture(name) for name in ("english", *rng.sample(CULTURES, 2))]
        self._vocabularies: dict[str, Stock[str]] = {}
        self._skew = rng.uniform(0.9, 1.6)
        given = [name for c in self._cultures for name in (*c.men, *c.women, *c.later_men, *c.later_women)]
        surnames = [name for culture in self._cultures for name in culture.surnames]
        self._given = zipf([*given, *self.coined(int(3 * things**0.6))], 0.8, 10)
        self._surnames = zipf([*surnames, *self.coined(int(30 * things**0.6) + 500)], rng.uniform(0.5, 0.8), 10)
        self._people = zipf([self.new_name() for _ in range(int(things * log_uniform(rng, 0.7, 3)) + 20)], 0.6, 20)

    def coined(self, count: int) -> list[str]:
        words = [word for culture in self._cultures for word in culture.coin(self.rng, count // 3 + 1)]
        self.rng.shuffle(words)
        return words

    def words(self, stock: str, count: int) -> list[str]:
        if stock not in self._vocabularies:
            rare = self.coined(int(log_uniform(self.rng, 8, 40) * self.things**0.6) + 300)
            self._vocabularies[stock] = zipf([*listed(stock), *map(str.lower, rare)], self._skew, 12)
        return [self._vocabularies[stock].draw(self.rng) for _ in range(count)]

    def phrase(self, stock: str, count: int) -> str:
        """So many telling words, with small ones between them."""
        rng, joiners = self.rng, listed("joiners")
        first, *rest = self.words(stock, count)
        return " ".join([first, *(f"{rng.choice(joiners)} {w}" if rng.random() < 0.3 else w for w in rest)])

    def new_name(self) -> Name:
        given = [self._given.draw(self.rng) for _ in range(1 + (self.rng.random() < 0.3))]
        return (*given, self._surnames.draw(self.rng))

    def people(self, count: int) -> list[Name]:
        """Some are far busier than others."""
        return list(dict.fromkeys(self._people.draw(self.rng) for _ in range(count)))

    def pick(self, name: str) -> str:
        """One of a list, and more often an early one."""
        words = listed(name)
        return words[int(len(words) * self.rng.random() ** 2)]

    def relatives(self, chance: float) -> range:
        """How many near-duplicates a thing has: usually none, and now and then several."""
        if self.rng.random() >= chance * self.kinship:
            return range(0)
        return range(1 + int(self.rng.expovariate(0.7)))
