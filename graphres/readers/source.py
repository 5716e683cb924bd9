"""What every reader returns: a file's content as the three kinds of table, still as the text it was written in."""

from dataclasses import dataclass, field

import polars as pl

#: The column with each row's place in its file, for messages: "interviews.csv, row 14".
WHERE = "#where"


@dataclass(frozen=True)
class Source:
    """Tables of text with the columns of docs/input.md and WHERE. A table that the file lacks has no columns."""

    mentions: pl.DataFrame = field(default_factory=pl.DataFrame)
    relations: pl.DataFrame = field(default_factory=pl.DataFrame)
    evidence: pl.DataFrame = field(default_factory=pl.DataFrame)
    #: Oddities that did not stop the reading, for the user to see.
    notices: tuple[str, ...] = ()
