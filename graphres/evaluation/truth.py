"""What partial labels say about pairs of mentions."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl
from numpy.typing import NDArray

from graphres.problem import UNLABELLED, Flags, Ints, Labels, Problem

Counts = NDArray[np.int64]


@dataclass(frozen=True)
class Truth:
    """Labels, and the mentions to judge by them.

    With each mention's `report`, a link to an unlabelled mention is known to be wrong when the true partner in that
    report is another one: an inferred false positive (Gemmell et al. 2011, section 3.2). Leave it out if a report may
    list someone twice. `held_out` marks the mentions that a model did not learn from, and by default all of them.
    """

    labels: Labels
    report: Ints | None = None
    held_out: Flags | None = None

    @classmethod
    def of(cls, problem: Problem, labels: Labels, held_out: Flags | None = None) -> "Truth":
        return cls(labels, None if problem.has_duplicates else problem.report, held_out)

    @cached_property
    def labelled(self) -> Flags:
        return self.labels != UNLABELLED

    @cached_property
    def tested(self) -> Flags:
        return self.labelled if self.held_out is None else self.labelled & self.held_out

    @cached_property
    def true_pairs(self) -> int:
        """How many pairs of tested mentions are the same."""
        return int((self.alike(self.labels, among=self.tested) - 1)[self.tested].sum()) // 2

    def alike(self, *groupings: Ints, among: Flags | None = None) -> Counts:
        """For each mention, how many labelled mentions (or those `among`) share all of its groups."""
        table = pl.DataFrame({str(number): grouping for number, grouping in enumerate(groupings)})
        counted = table.with_columns(counted=self.labelled if among is None else among)
        return counted.select(pl.col("counted").sum().over(table.columns).cast(pl.Int64)).to_series().to_numpy()

    def judge(self, left: Ints, right: Ints) -> tuple[Flags, Flags]:
        """Which pairs are known to be the same, and which different. A pair with a training mention is neither."""
        both = self.tested[left] & self.tested[right]
        equal = self.labels[left] == self.labels[right]
        return both & equal, (both & ~equal) | self.displaced(left, right) | self.displaced(right, left)

    def displaced(self, mention: Ints, other: Ints) -> Flags:
        """Whether `other` is unlabelled, and is in a report where the tested `mention` has its true partner."""
        if self.report is None:
            return np.zeros(len(mention), np.bool_)
        entity = self.labels.astype(np.int64) << 32
        has_partner = np.isin(entity[mention] + self.report[other], (entity + self.report)[self.labelled])
        return self.tested[mention] & ~self.labelled[other] & (self.report[mention] != self.report[other]) & has_partner

    def inferred_false_positives(self, entities: Ints) -> Counts:
        """For each labelled mention, how many members of its found entity are displaced."""
        if self.report is None:
            return np.zeros(len(entities), np.int64)
        table = pl.DataFrame({"found": entities, "true": self.labels, "report": self.report})
        labelled = table.filter(self.labelled)
        strangers = table.filter(~self.labelled).group_by("found", "report").agg(strangers=pl.len().cast(pl.Int64))
        overlaps = labelled.select("found", "true").unique().join(strangers.select("found").unique(), "found")
        by_report = overlaps.join(labelled.select("true", "report").unique(), "true").join(
            strangers, ["found", "report"]
        )
        totals = by_report.group_by("found", "true").agg(total=pl.col("strangers").sum())
        table = table.join(totals, ["found", "true"], how="left", maintain_order="left")
        table = table.join(by_report, ["found", "true", "report"], how="left", maintain_order="left").fill_null(0)
        return (table["total"] - table["strangers"]).to_numpy()
