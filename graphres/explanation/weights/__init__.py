"""Each method's score of one pair, taken apart by topic. A new method is a file and a line in the table."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import numpy as np

from graphres.choices import Choices
from graphres.explanation.ledger import Scale
from graphres.explanation.topics import Topic, topic_of
from graphres.methods.collective.unseen import Adaptation
from graphres.model import Model
from graphres.problem import Problem

Weights = dict[Topic, float]

LOG_ODDS = "Weights are log-odds: +2.3 makes a match ten times as likely as before, and -2.3 a tenth."


@dataclass(frozen=True)
class Weighing:
    """`start` and the `weights` add up to the `total`, in the method's `unit`, and that makes the `score`."""

    unit: str
    start: float
    start_words: str
    weights: Weights
    score: float
    note: str
    #: The values of columns that the method makes itself.
    columns: dict[str, float] = field(default_factory=dict)
    rules: dict[Topic, tuple[str, ...]] = field(default_factory=dict)

    @property
    def total(self) -> float:
        return self.start + sum(self.weights.values())

    @property
    def scale(self) -> Scale:
        return Scale(self.unit, self.start, self.start_words, self.total, self.score, self.note)


_WEIGHERS = Choices[Callable[..., Weighing]](
    "method",
    {
        name: f"graphres.explanation.weights.{name}:weigh"
        for name in ("collective", "psl", "clustering", "walks", "context", "logistic")
    },
)


def weigh(
    method: str, problem: Problem, model: Model | None, pair: int, adaptation: Adaptation | None = None
) -> Weighing | None:
    """The weights of the candidate with the number `pair`. None for a user's own method, whose terms are not known.

    With the run's `adaptation`, the method "collective" needs only the candidates around the pair.
    """
    if method == "collective":
        return _WEIGHERS[method](problem, model, pair, adaptation)
    return _WEIGHERS[method](problem, model, pair) if method in _WEIGHERS else None


def by_topic(terms: Iterable[tuple[str, float]]) -> Weights:
    """Add up the terms of columns."""
    weights: Weights = defaultdict(float)
    for column, weight in terms:
        weights[topic_of(column)] += float(weight)
    return dict(weights)


def added(*parts: Weights) -> Weights:
    return {topic: sum(part.get(topic, 0) for part in parts) for part in parts for topic in part}


def known_columns(problem: Problem, pair: int) -> dict[str, float]:
    return {name: float(values[pair]) for name, values in problem.evidence.items() if not np.isnan(values[pair])}
