"""Relational clustering as a Method, with the parts that a user can replace."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import polars as pl

from graphres.blocking import BLOCKERS
from graphres.errors import InputError
from graphres.evidence.distinct import coded, equal
from graphres.methods import METHODS
from graphres.methods.clustering.attributes import Attribute, Attributes
from graphres.methods.clustering.learning import regress, search
from graphres.methods.clustering.merging import Start, merge_levels
from graphres.methods.clustering.neighbourhoods import MEASURES, Measure
from graphres.methods.clustering.parameters import Learned, Settings
from graphres.methods.labels.decisions import without_decisions
from graphres.methods.labels.examples import examples_of
from graphres.model import Model
from graphres.problem import Flags, Floats, Labels, Problem, Scores
from graphres.profiles.schema import Profile

#: Below these attribute similarities, no neighbours make two mentions alike: for a mean, and for a probability.
_LEAST_MEAN, _LEAST_PROBABILITY = 0.5, 0.02
#: Namesakes whose other attributes differ are left to the queue.
_BOOTSTRAP_MEAN = 0.7
#: What is left of a pair's attribute similarity if a rival's is nearly as high, by this same factor.
_CONTESTED = 0.9


@dataclass
class Clustering:
    """Each part that is left out is the standard one."""

    name: str
    #: For a column of the mentions, how to compare it.
    attributes: Mapping[str, Attribute] = field(default_factory=dict)
    #: From a mention's columns to its keys. Mentions that share a key become candidates.
    blocking: Callable[[Mapping[str, Any]], Iterable[str]] | None = None
    #: For each of the problem's candidates, whether its mentions start in one cluster.
    bootstrap: Callable[[Problem], Flags] | None = None
    similarity: Measure | None = None
    COMPARISONS: tuple[str, ...] = field(default=(), init=False)

    def register(self) -> None:
        """Make `name` a method that this process can resolve and train with."""
        METHODS.add(self.name, self)
        if self.blocking:
            BLOCKERS.add(f"of {self.name}", self._keys)

    def adapt(self, profile: Profile) -> Profile:
        if not self.blocking:
            return profile
        own = {"blockers": [f"of {self.name}"], "whole_scope": 0, "again": 0}
        return profile.model_copy(update={"blocking": profile.blocking.model_copy(update=own)})

    def score(self, problem: Problem, model: Model | None) -> Scores:
        learned = model.parsed(Learned) if model else None
        settings = learned.settings if learned else problem.profile.settings_of("clustering", Settings)
        attributes = Attributes.of(problem, settings.weights, self.attributes)
        threshold = model.threshold if model else settings.threshold
        return Scores(self._levels(problem, attributes, learned, settings, threshold), threshold)

    def train(self, problem: Problem, labels: Labels) -> Model:
        settings = problem.profile.settings_of("clustering", Settings)
        attributes = Attributes.of(problem, settings.weights, self.attributes)
        learned = regress(attributes, examples_of(problem, labels, attributes.mean()), settings)
        examples, problem = examples_of(problem, labels, attributes.probability(learned)), without_decisions(problem)

        def levels(part: Problem, tried: Settings, threshold: float) -> Floats:
            some = attributes if part is problem else Attributes.of(part, settings.weights, self.attributes)
            return self._levels(part, some, learned, tried, threshold)

        fixed = {name for name, own in (("measure", self.similarity), ("bootstrap", self.bootstrap)) if own}
        best = search(problem, examples, settings, fixed, levels)
        parameters = learned.model_copy(update={"settings": best}).model_dump(exclude={"settings": {"threshold"}})
        return Model(method=self.name, profile=problem.profile.name, threshold=best.threshold, parameters=parameters)

    def _levels(
        self, problem: Problem, attributes: Attributes, learned: Learned | None, settings: Settings, threshold: float
    ) -> Floats:
        mean = attributes.mean()
        attribute = attributes.probability(learned) if learned else mean
        similar = attribute >= (_LEAST_PROBABILITY if learned else _LEAST_MEAN)
        contested = _contested(problem, attribute)
        attribute = np.where(contested, _CONTESTED * attribute, attribute)
        if self.bootstrap:
            certain = np.asarray(self.bootstrap(problem), np.bool_)
            if certain.shape != similar.shape:
                raise InputError(
                    f'The bootstrap of "{self.name}" gave {certain.size:,} values for {similar.size:,} candidates.\n'
                    "Let it give one for each of `problem.pairs`."
                )
        else:
            certain = exact_match(problem, settings.bootstrap) & similar & ~contested & (mean >= _BOOTSTRAP_MEAN)
        measure = self.similarity or MEASURES[settings.measure]
        return merge_levels(problem, Start(attribute, similar, certain), settings.alpha, measure, threshold)

    def _keys(self, problem: Problem) -> pl.DataFrame:
        assert self.blocking
        mentions = enumerate(problem.mentions.iter_rows(named=True))
        rows = [(row, key) for row, mention in mentions for key in self.blocking(mention) if key]
        return pl.DataFrame(rows, {"row": pl.Int32, "key": pl.String}, orient="row")


def exact_match(problem: Problem, neighbours: int) -> Flags:
    """The k-exact-match bootstrap: the same name, and so many like-named neighbours, as Cypher counted them."""
    if problem.profile.subject != "people":
        return np.zeros(len(problem.pairs), np.bool_)
    codes = coded(problem.mentions["=given"] + "," + problem.mentions["=last"])[1]
    shared = np.nan_to_num(problem.evidence.get("shared_relatives", np.zeros(len(problem.pairs), np.float32)))
    return (equal(codes[problem.pairs.left], codes[problem.pairs.right]) == 1) & (shared >= neighbours)


def _contested(problem: Problem, attribute: Floats) -> Flags:
    """Whether another mention of either report fits about as well. Such pairs wait.

    Otherwise a report that lists someone twice would start two clusters, and all their other mentions would be divided.
    """
    if problem.has_duplicates:
        return np.zeros(len(attribute), np.bool_)
    slots = np.concatenate(problem.rival_slots)
    both, best = np.tile(attribute, 2), np.zeros(slots.max(initial=0) + 1, np.float32)
    np.maximum.at(best, slots, both)
    close = np.bincount(slots, both >= _CONTESTED * best[slots])
    return np.logical_or(*np.split(close[slots] > 1, 2))
