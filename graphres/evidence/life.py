"""Sex, age, living status, dates, places and roles."""

from collections.abc import Callable

import numpy as np
import polars as pl

from graphres.evidence.distinct import coded, equal
from graphres.evidence.lifetimes import BORN, DIED, MARRIED, Years, acts, fact, lifetimes
from graphres.problem import Evidence, Floats, Problem
from graphres.profiles.schema import Limits

_GENERATION = 30
_AGE_AT_MARRIAGE = 26
#: How much earlier than a mention its relative is born, as a rule.
_ELDER_BY = {
    "mother": 28,
    "father": 32,
    "parent": 30,
    "spouse": 0,
    "sister": 0,
    "brother": 0,
    "sibling": 0,
} | dict.fromkeys(("daughter", "son", "child"), -_GENERATION)


def compare_lives(problem: Problem) -> Evidence:
    left, right, mentions = problem.pairs.left, problem.pairs.right, problem.mentions
    limits = problem.profile.limits or Limits()
    sex, living, place = (coded(mentions[name])[1] for name in ("=sex", "=living", "=place"))
    female, dead = (
        (mentions[name] == value).cast(pl.Float32).fill_null(np.nan).to_numpy()
        for name, value in (("=sex", "F"), ("=living", "no"))
    )
    age, when = fact(problem, "age").astype(np.float32), fact(problem, "when")
    # Ages that were given years apart are compared as years of birth.
    older = np.where(np.abs(when[left] - when[right]) > 3, np.nan, np.maximum(age[left], age[right]))
    younger = np.minimum(age[left], age[right])
    lives = lifetimes(problem, limits, tolerance=0)
    role, year = _roles(problem, limits), _likely_birth(problem, limits)
    later_role = np.where(
        role[left] == role[right], np.sign(when[right] - when[left]), np.sign(role[right] - role[left])
    )

    def gap(start: Years, end: Years) -> Years:
        """By how many years one mention's start is after the other's end."""
        with np.errstate(invalid="ignore"):
            years = np.fmax(start[left] - end[right], start[right] - end[left])
        return np.where(np.isfinite(years), years, np.nan)

    # One at a time, since each is twice as large until it is cast.
    columns: dict[str, Callable[[], Years | Floats]] = {
        "sex_equal": lambda: equal(sex[left], sex[right]),
        "women": lambda: np.fmin(female[left], female[right]),
        "living_equal": lambda: equal(living[left], living[right]),
        "dead": lambda: np.fmax(dead[left], dead[right]),
        "age_difference": lambda: older - younger,
        "age_ratio": lambda: (younger + 1) / (older + 1),
        "age": lambda: np.fmax(age[left], age[right]),
        "place_equal": lambda: equal(place[left], place[right]),
        "first_role": lambda: np.minimum(role[left], role[right]),
        "second_role": lambda: np.maximum(role[left], role[right]),
        "years_between": lambda: (when[right] - when[left]) * later_role,
        "likely_birth_difference": lambda: np.abs(year[left] - year[right]),
        "birth_gap": lambda: gap(lives.born_from, lives.born_to),
        "alive_after_death": lambda: gap(lives.died_from, lives.died_to),
        "shortest_life": lambda: gap(lives.died_from, lives.born_to),
    }
    evidence = {name: column().astype(np.float32) for name, column in columns.items()}
    for name in ("born", "died"):
        start, end = stated_span(problem, name, limits)
        middle, width = (start + end) / 2, end - start
        evidence[f"{name}_difference"] = np.abs(middle[left] - middle[right]).astype(np.float32)
        evidence[f"{name}_vagueness"] = np.maximum(width[left], width[right]).astype(np.float32)
    return evidence


def stated_span(problem: Problem, event: str, limits: Limits) -> tuple[Years, Years]:
    """When each mention was "born" or "died" by its own dates, its age or its certificate."""
    own = acts(problem, limits) == (BORN if event == "born" else DIED)
    start, end = (fact(problem, f"{event}_{side}") for side in ("from", "to"))
    by_certificate = own & np.isnan(start) & np.isnan(end)
    start = np.where(by_certificate, fact(problem, "date_from"), start)
    return start, np.where(by_certificate, fact(problem, "date_to"), end)


def _roles(problem: Problem, limits: Limits) -> Years:
    """Acts first, in the order of a life. Then those who are only named: by the event, and parents before others."""
    act, relations = acts(problem, limits), problem.relations
    event = problem.mentions["=event"].replace_strict({"birth": 0, "marriage": 1, "death": 2}, default=None)
    children = np.isin(relations.type, [relations.names.index(name) for name in ("daughter", "son", "child")])
    is_parent = np.isin(np.arange(len(act)), relations.mention[children])
    named = 5 + 2 * event.cast(pl.Float64).fill_null(np.nan).to_numpy() + ~is_parent
    return np.where(act > 0, act, named)


def _likely_birth(problem: Problem, limits: Limits) -> Years:
    """A year of birth for as many as possible: their own, or one that suits their wedding or their relatives."""
    year = np.mean(stated_span(problem, "born", limits), axis=0)
    married = np.isnan(year) & (acts(problem, limits) == MARRIED)
    year = np.where(married, fact(problem, "when") - _AGE_AT_MARRIAGE, year)
    relations = problem.relations
    elder_by = np.array([_ELDER_BY.get(name, np.nan) for name in relations.names])[relations.type]
    for _ in range(3):
        guess = year[relations.other] + elder_by
        known = ~np.isnan(guess)
        total, count = (np.bincount(relations.mention[known], values, len(year)) for values in (guess[known], None))
        year = np.where(np.isnan(year) & (count > 0), total / count.clip(1), year)
    return year
