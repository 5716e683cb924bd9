"""Which roles the matched mentions have (Rahmani et al. 2016, table 7)."""

from dataclasses import dataclass

import numpy as np
import polars as pl

from graphres.evidence.people.lifetimes import BORN, DIED, MARRIED, acts, parenthood
from graphres.problem import Ints, Problem
from graphres.profiles.schema import Limits

_ACTORS = {BORN: "newborn", MARRIED: "bride or groom", DIED: "deceased"}
_ROLES = (*_ACTORS.values(), *(f"parent of {actor}" for actor in _ACTORS.values()), "other")
_PAPER = {
    ("parent of bride or groom", "parent of bride or groom"): "P1",
    ("bride or groom", "deceased"): "P2",
    ("parent of bride or groom", "parent of deceased"): "P3",
    ("bride or groom", "parent of bride or groom"): "P4",
    ("bride or groom", "bride or groom"): "P5",
    ("deceased", "deceased"): "P6",
}


@dataclass(frozen=True)
class Pattern:
    #: "P1" to "P6", for those that the paper names.
    name: str | None
    one: str
    other: str
    #: Pairs of mentions of one entity.
    pairs: int
    #: The mean time between the two certificates, where both have a date.
    years_apart: float | None


def patterns(problem: Problem, entity: Ints) -> list[Pattern]:
    """The paper's six, and then the others that occur, by frequency. None, if the reports are not certificates."""
    role = _roles(problem)
    if (role == _ROLES.index("other")).all():
        return []
    mentions = pl.DataFrame({"entity": entity, "role": role, "when": problem.mentions["=when"]})
    ranked = mentions.sort("entity", "role", "when").with_row_index("rank").lazy()
    pairs = ranked.join(ranked, on="entity").filter(pl.col("rank") < pl.col("rank_right"))
    apart = (pl.col("when") - pl.col("when_right")).abs().mean().round(1)
    rows = pairs.group_by("role", "role_right").agg(pl.len(), apart).collect(engine="streaming")
    rows = rows.sort("len", "role", "role_right", descending=[True, False, False])
    found = {(_ROLES[one], _ROLES[other]): (count, years) for one, other, count, years in rows.iter_rows()}
    named = [Pattern(name, *roles, *found.pop(roles, (0, None))) for roles, name in _PAPER.items()]
    return named + [Pattern(None, *roles, *figures) for roles, figures in found.items()]


def _roles(problem: Problem) -> Ints:
    """Each mention's place in _ROLES."""
    act = acts(problem, problem.profile.limits or Limits())
    child, parent, _ = parenthood(problem)
    actors = [act == kind for kind in _ACTORS]
    parents = [np.isin(np.arange(len(act)), parent[is_actor[child]]) for is_actor in actors]
    return np.select(actors + parents, range(len(_ROLES) - 1), _ROLES.index("other")).astype(np.int32)
