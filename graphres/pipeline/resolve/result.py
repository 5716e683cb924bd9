"""A run's outcome, and how a checkpoint keeps it."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import polars as pl

from graphres.cache import keys
from graphres.cache.checkpoint import Checkpoint
from graphres.matching import entities_of
from graphres.methods.collective.unseen import Adaptation
from graphres.model import Model
from graphres.pipeline.resolve.cache_keys import versions
from graphres.pipeline.score.compare import pairs_of
from graphres.pipeline.settings import Settings
from graphres.problem import Decisions, Ints, Links, Problem, Scores
from graphres.profiles.schema import Profile
from graphres.store.score.problem import load_estimates, load_problem

_KEPT = (keys.MENTIONS, keys.RELATIONS, keys.BLOCK_KEYS, keys.CANDIDATES, keys.SCORES, keys.LINKS, keys.DECISIONS)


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
    #: The rows whose entities an incremental run may have changed, or None after a full run.
    revisited: Ints | None = None

    @cached_property
    def entity(self) -> Ints:
        """For each mention, the first of its entity."""
        return entities_of(self.problem.mentions.height, self.links.left, self.links.right)


def save_run(checkpoint: Checkpoint, run: Run, run_id: str, published: bool) -> None:
    """The mentions, relations and keys are there already. What was needed only along the way is removed."""
    links, decisions = run.links, run.problem.decisions
    checkpoint[keys.CANDIDATES] = run.candidates
    checkpoint[keys.SCORES] = pl.DataFrame({"score": run.scores.values})
    checkpoint[keys.LINKS] = pl.DataFrame({"left": links.left, "right": links.right, "score": links.score})
    checkpoint[keys.DECISIONS] = pl.DataFrame(
        {"left": decisions.left, "right": decisions.right, "same": decisions.same}
    )
    record = keys.RunRecord(
        id=run_id,
        versions=versions(),
        published=published,
        rows=None if run.revisited is None else run.revisited.tolist(),
        threshold=float(run.scores.threshold),
        variants=list(run.problem.variants),
        adaptation=run.adaptation,
        drift=run.drift,
    )
    checkpoint.save_value(keys.RUN, record)
    checkpoint.keep_only(*_KEPT, keys.ESTIMATES, keys.PERSON_SHARE, keys.RUN)


def load_run(checkpoint: Checkpoint, settings: Settings, profile: Profile) -> Run:
    record, candidates = checkpoint.value(keys.RUN), checkpoint[keys.CANDIDATES]
    problem = replace(
        load_problem(checkpoint, profile, settings.allow_duplicates),
        pairs=pairs_of(candidates),
        estimates=load_estimates(checkpoint),
        variants=tuple((one, other) for one, other in record["variants"]),
        decisions=Decisions(*_arrays(checkpoint[keys.DECISIONS])),
    )
    return Run(
        settings.method,
        settings.matching,
        settings.model,
        problem,
        Scores(checkpoint[keys.SCORES]["score"].to_numpy(), record["threshold"]),
        Links(*_arrays(checkpoint[keys.LINKS])),
        candidates,
        {name: (edges, worth) for name, (edges, worth) in record["adaptation"].items()},
        record["drift"],
        None if record.get("rows") is None else np.array(record["rows"], np.int32),
    )


def _arrays(table: pl.DataFrame) -> list[Any]:
    return [series.to_numpy(writable=True) for series in table]
