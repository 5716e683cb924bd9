"""Every measure of one result, with mentions under their own names."""

from dataclasses import dataclass

import polars as pl

from graphres.evaluation.calibration import Calibration, calibration
from graphres.evaluation.entities import Quality, b_cubed, pairwise, whole_clusters
from graphres.evaluation.mistakes import Mistake, worst_false_merges, worst_misses
from graphres.evaluation.ranking import Curve, average_precision, blocking_recall, precision_recall_curve
from graphres.evaluation.truth import Truth
from graphres.problem import Ints, Problem, Scores

_NAMING = (("name",), ("first_name", "middle_name", "last_name"), ("title",))


@dataclass(frozen=True)
class Mention:
    report: str
    id: str
    name: str | None


@dataclass(frozen=True)
class Case:
    """An entity with `pairs` mistaken pairs, and the best scored of them. No score means that none was a candidate."""

    pairs: int
    mention: Mention
    other: Mention
    score: float | None


@dataclass(frozen=True)
class Measures:
    """`true_pairs` and `inferred_false_positives` are the counts behind the shares."""

    tested_mentions: int
    true_pairs: int
    inferred_false_positives: int
    threshold: float
    pairwise: Quality
    b_cubed: Quality
    clusters: Quality
    blocking_recall: float
    average_precision: float
    calibration: Calibration
    false_merges: list[Case]
    misses: list[Case]
    curve: Curve


def measure(problem: Problem, scores: Scores, entities: Ints, truth: Truth) -> Measures:
    pairs, values = problem.pairs, scores.values

    def cases(mistakes: list[Mistake]) -> list[Case]:
        return [
            Case(m.pairs, _mention(problem.mentions, m.left), _mention(problem.mentions, m.right), m.score)
            for m in mistakes
        ]

    return Measures(
        tested_mentions=int(truth.tested.sum()),
        true_pairs=truth.true_pairs,
        inferred_false_positives=int(truth.inferred_false_positives(entities)[truth.tested].sum()),
        threshold=float(scores.threshold),
        pairwise=pairwise(entities, truth),
        b_cubed=b_cubed(entities, truth),
        clusters=whole_clusters(entities, truth),
        blocking_recall=blocking_recall(pairs, truth),
        average_precision=average_precision(pairs, values, truth),
        calibration=calibration(pairs, values, truth),
        false_merges=cases(worst_false_merges(entities, pairs, values, truth)),
        misses=cases(worst_misses(entities, pairs, values, truth)),
        curve=precision_recall_curve(pairs, values, truth),
    )


def _mention(mentions: pl.DataFrame, number: int) -> Mention:
    row = mentions.row(number, named=True)
    names = (" ".join(row[column] for column in columns if row.get(column)) for columns in _NAMING)
    return Mention(row["report"], row["id"], next(filter(None, names), None))
