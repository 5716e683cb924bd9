"""The names and naming habits of each language, read from stocks/."""

import tomllib
from collections.abc import Container
from functools import cache
from importlib.resources import files
from random import Random
from typing import Annotated

from pydantic import BaseModel, BeforeValidator, ConfigDict

CULTURES = ("english", "spanish", "dutch", "german", "french")

# The files part words by spaces, and write a space inside a word as "_".
Words = Annotated[tuple[str, ...], BeforeValidator(lambda text: [word.replace("_", " ") for word in text.split()])]


class Culture(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    men: Words
    women: Words
    #: Given names that came into use in the twentieth century.
    later_men: Words
    later_women: Words
    #: The usual first halves of compound given names, as in María Teresa.
    men_leads: Words = ()
    women_leads: Words = ()
    #: The shares of people with one, two and three given names.
    given_parts: tuple[float, float, float]
    diminutives: tuple[str, ...]
    surnames: Words
    #: Whether the mother's surname follows the father's.
    two_surnames: bool
    particles: Words
    #: Templates for a son and a daughter, or none.
    patronymic: tuple[str, ...]
    #: Syllables, from which rare names and places are coined.
    starts: Words
    middles: Words
    ends: Words
    #: "from:to", for letters that sound alike.
    spellings: Words
    occupations: Words
    #: "man/woman"
    titles: Words
    #: The word between a name and a place.
    of: str

    def coin(self, rng: Random, count: int, taken: Container[str] = ()) -> list[str]:
        """`count` new words that sound like the language. They grow longer as the short ones run out."""
        words: dict[str, None] = {}
        while len(words) < count:
            start, end = rng.choice(self.starts), rng.choice(self.ends)
            while start + end in words or start + end in taken or rng.random() < 0.15:
                start += rng.choice(self.middles) if rng.random() < 0.6 else rng.choice(self.starts).lower()
            words[start + end] = None
        return list(words)


@cache
def load_culture(name: str) -> Culture:
    return Culture(**tomllib.loads(files(__package__).joinpath(f"stocks/{name}.toml").read_text(encoding="utf-8")))
