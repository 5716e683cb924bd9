"""What only merged records can tell of the people: when they married, and how long they lived."""

import numpy as np
import polars as pl

from graphres.evidence.people.life import stated_span
from graphres.evidence.people.lifetimes import MARRIED, acts
from graphres.problem import Ints, Problem
from graphres.profiles.schema import Limits
from graphres.statistics.distribution import Distribution, distributions
from graphres.values.dates import parse_dates
from graphres.values.text import column

# A date that may lie anywhere in more years than this says too little about an age.
_WIDEST_DATE = 10
_SEXES = {"F": "women", "M": "men"}


def lives(problem: Problem, entity: Ints) -> pl.DataFrame:
    """A row for each entity: its sex, when it was born, first married and died, and a stated age at death."""
    mentions, limits = problem.mentions, problem.profile.limits or Limits()
    stated = parse_dates(column(mentions, "marriage_date"), problem.profile.day_first)
    at_wedding = acts(problem, limits) == MARRIED
    spans = {event: stated_span(problem, event, limits) for event in ("born", "died")}
    start, end = (
        np.where(at_wedding, mentions[own].to_numpy(), stated[side].to_numpy())
        for own, side in (("=date_from", "earliest"), ("=date_to", "latest"))
    )
    table = mentions.select(
        entity=entity, sex="=sex", age_at_death=pl.when(pl.col("=living") == "no").then(pl.col("=age"))
    )
    for event, (early, late) in (spans | {"married": (start, end)}).items():
        width = pl.Series(f"{event}_width", late - early).fill_nan(None)
        year = pl.when(width <= _WIDEST_DATE).then(pl.Series((early + late) / 2))
        table = table.with_columns(width, year.alias(event))
    surest = [pl.col(event).filter(pl.col(f"{event}_width").rank("min") == 1).median() for event in spans]
    sex = pl.col("sex").drop_nulls().mode().max()
    return table.group_by("entity").agg(sex, *surest, pl.col("married").min(), pl.col("age_at_death").median())


def sexes(people: pl.DataFrame) -> dict[str, int]:
    counts = {name: int((people["sex"] == code).sum()) for code, name in _SEXES.items()}
    return counts | {"unknown": people.height - sum(counts.values())}


def ages(people: pl.DataFrame, limits: Limits) -> dict[str, Distribution]:
    """In completed years. A span that no life can have comes of a wrong date, and is left out."""

    def between(first: str, second: str) -> pl.Expr:
        # Two vague dates of one year can be in the wrong order, and leap years move a birthday by a day.
        span = (pl.col(second) - pl.col(first)).round(2)
        return pl.when(span > -1).then(span.clip(lower_bound=0))

    at_marriage = between("born", "married")
    at_marriage = pl.when(at_marriage >= limits.youngest_at_marriage).then(at_marriage)
    spans = people.select(
        **{f"age_at_marriage_of_{name}": pl.when(sex=code).then(at_marriage) for code, name in _SEXES.items()},
        age_at_marriage_of_unknown_sex=pl.when(pl.col("sex").is_in(list(_SEXES)).fill_null(False).not_()).then(
            at_marriage
        ),
        lifespan=pl.coalesce(between("born", "died"), "age_at_death"),
        years_from_marriage_to_death=between("married", "died"),
    )
    return distributions({span.name: span.filter(span <= limits.longest_life).floor().to_numpy() for span in spans})
