"""A run's settings and outcome, and how a shelf keeps them."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import polars as pl

from graphres.cache.checkpoint import Shelf
from graphres.matching import entities_of
from graphres.methods.collective.unseen import Adaptation
from graphres.model import Model
from graphres.pipeline.score.compare import pairs_of
from graphres.problem import Decisions, Ints, Links, Problem, Scores
from graphres.profiles.schema import Profile
from graphres.store.score.problem import shelved_problem

_TABLES = ("mentions", "relations", "keys", "candidates", "scores", "links", "decisions", "run")


@dataclass(frozen=True)
class Settings:
    method: str
    matching: str
    model: Model | None
    allow_duplicates: bool

    @classmethod
    def of(cls, state: dict[str, Any]) -> "Settings":
        model = Model.model_validate_json(state["model"]) if "model" in state else None
        return cls(state["method"], state["matching"], model, state["allow_duplicates"])

    @cached_property
    def state(self) -> dict[str, Any]:
        """As the project's node keeps them."""
        model = self.model.model_dump_json() if self.model else None
        return {
            "method": self.method,
            "matching": self.matching,
            "model": model,
            "allow_duplicates": self.allow_duplicates,
        }


@dataclass(frozen=True)
class Run:
    method: str
    matching: str
    model: Model | None
    #: All mentions and all candidates, without their evidence.
    problem: Problem
    scores: Scores
    links: Links
    #: The candidates as score/compare.py takes them.
    candidates: pl.DataFrame = field(default_factory=pl.DataFrame)
    adaptation: Adaptation = field(default_factory=dict)
    #: How many mentions have changed since the last run that scored them all.
    drift: int = 0

    @cached_property
    def entity(self) -> Ints:
        """For each mention, the first of its entity."""
        return entities_of(self.problem.mentions.height, self.links.left, self.links.right)


def shelve_run(shelf: Shelf, run: Run, **notes: Any) -> None:
    """The mentions, relations and keys are there already. What was needed only along the way is removed."""
    links, decisions = run.links, run.problem.decisions
    shelf["candidates"] = run.candidates
    shelf["scores"] = pl.DataFrame({"score": run.scores.values})
    shelf["links"] = pl.DataFrame({"left": links.left, "right": links.right, "score": links.score})
    shelf["decisions"] = pl.DataFrame({"left": decisions.left, "right": decisions.right, "same": decisions.same})
    own = {"threshold": float(run.scores.threshold), "variants": run.problem.variants, "adaptation": run.adaptation}
    shelf.note("run", {**own, "drift": run.drift, **notes})
    shelf.discard(but=_TABLES)


def shelved_run(shelf: Shelf, settings: Settings, profile: Profile) -> Run:
    notes, candidates = shelf.noted("run"), shelf["candidates"]
    problem = replace(
        shelved_problem(shelf, profile, settings.allow_duplicates),
        pairs=pairs_of(candidates),
        variants=tuple(map(tuple, notes["variants"])),
        decisions=Decisions(*_arrays(shelf["decisions"])),
    )
    scores, links = Scores(shelf["scores"]["score"].to_numpy(), notes["threshold"]), Links(*_arrays(shelf["links"]))
    adaptation = {name: (edges, worth) for name, (edges, worth) in notes["adaptation"].items()}
    return Run(
        settings.method,
        settings.matching,
        settings.model,
        problem,
        scores,
        links,
        candidates,
        adaptation,
        notes["drift"],
    )


def _arrays(table: pl.DataFrame) -> list[Any]:
    return [series.to_numpy(writable=True) for series in table]
