"""What a simulator returns: input tables as a user would hold them, and their truth."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random

import numpy as np
import polars as pl

#: A report, the key of a person, and then text. An empty text is a blank.
Row = tuple[str | int, ...]
#: A report, a person's key, a relation and the relative's key.
Link = tuple[str, int, str, int]


@dataclass(frozen=True)
class Sample:
    """Tables of text, in the formats of docs/input.md."""

    mentions: pl.DataFrame
    relations: pl.DataFrame
    truth: pl.DataFrame

    @classmethod
    def of(cls, rng: Random, people: pl.DataFrame, links: Sequence[Link] = ()) -> "Sample":
        """Shuffle each report and number its mentions, so that neither order nor ids tell who is who."""
        order = np.random.default_rng(rng.getrandbits(64)).permutation(people.height)
        people = people[order].sort("report", maintain_order=True)
        people = people.with_columns(id=pl.int_range(1, pl.len() + 1).over("report").cast(pl.String))
        ids = people.select("report", "person", "id")
        relations = (
            table(links, ("relation", "relative"))
            .with_columns(pl.col("relative").cast(pl.Int64))
            .join(ids, on=["report", "person"])
            .join(ids.rename({"person": "relative", "id": "other"}), on=["report", "relative"])
            .select("report", "id", "relation", "other")
        )
        return cls(
            people.select("report", "id", pl.exclude("report", "id", "person")),
            relations.unique().sort(relations.columns),
            people.select("report", "id", entity=pl.format("p{}", "person")),
        )

    def write(self, folder: Path) -> list[Path]:
        """Write mentions.csv, truth.csv and, if there are any, relations.csv. Returns the files to load."""
        folder.mkdir(parents=True, exist_ok=True)
        self.truth.write_csv(folder / "truth.csv")
        self.mentions.write_csv(folder / "mentions.csv")
        if not self.relations.height:
            return [folder / "mentions.csv"]
        self.relations.write_csv(folder / "relations.csv")
        return [folder / "mentions.csv", folder / "relations.csv"]


def table(rows: Sequence[Row], columns: Sequence[str]) -> pl.DataFrame:
    """The rows under the headers report, person and `columns`."""
    schema = pl.Schema({"report": pl.String(), "person": pl.Int64(), **dict.fromkeys(columns, pl.String())})
    frame = pl.DataFrame(rows, schema=schema, orient="row")
    return frame.with_columns(pl.col(columns).replace("", None))
