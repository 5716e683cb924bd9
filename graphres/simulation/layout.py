"""How a table presents what was recorded: its name columns, its letters, and what stands in a gap."""

from dataclasses import dataclass
from random import Random

import numpy as np
import polars as pl

from graphres.simulation.chance import sometimes

NAMES = ("first_name", "middle_name", "last_name", "maiden_name")
_PLACEHOLDERS = ("unknown", "?", "N.N.", "n/a", "Unknown", "-")


@dataclass(frozen=True)
class Layout:
    #: "split" has a middle_name, "given" has all given names in first_name, and "whole" has one name column.
    names: str = "given"
    absent: tuple[str, ...] = ()
    accents: bool = True
    capitals: bool = False
    #: The share of unknown names that are written as a placeholder.
    placeholders: float = 0.0

    @classmethod
    def draw(cls, rng: Random, **absent: float) -> "Layout":
        """`absent` has the chance that each column is left out."""
        return cls(
            names=rng.choices(("split", "given", "whole"), (2, 4, 1.5))[0],
            absent=tuple(name for name, chance in absent.items() if rng.random() < chance),
            accents=rng.random() < 0.5,
            capitals=rng.random() < 0.15,
            placeholders=sometimes(rng, 0.35, 0.05, 0.8),
        )

    def apply(self, rng: Random, people: pl.DataFrame) -> pl.DataFrame:
        """`people` has the columns NAMES."""
        people = people.with_columns(pl.lit(None, pl.String).alias(name) for name in self.absent)
        names = pl.col(NAMES)
        if not self.accents:
            names = names.str.normalize("NFD").str.replace_all(r"\p{M}", "")
        people = people.with_columns(names.str.to_uppercase() if self.capitals else names)
        if self.names != "split":
            people = people.with_columns(first_name=_joined("first_name", "middle_name")).drop("middle_name")
        if self.names == "whole":
            people = people.with_columns(first_name=_joined("first_name", "last_name")).drop("last_name")
            people = people.rename({"first_name": "name"})
        chance, placeholder = np.random.default_rng(rng.getrandbits(64)), rng.choice(_PLACEHOLDERS)
        for name in ("name", "first_name", "last_name"):
            if name in people.columns:
                filled = pl.Series(chance.random(people.height) < self.placeholders) & people[name].is_null()
                people = people.with_columns(pl.when(filled).then(pl.lit(placeholder)).otherwise(name).alias(name))
        return people.drop(self.absent, strict=False)


def _joined(*columns: str) -> pl.Expr:
    return pl.concat_str(columns, separator=" ", ignore_nulls=True).replace("", None)
