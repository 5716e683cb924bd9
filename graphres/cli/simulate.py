"""The command that writes simulated data."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from graphres.cli.console import counted, quoted, say, show_progress


class Kind(StrEnum):
    certificates = "certificates"


def simulate(
    kind: Annotated[Kind, typer.Argument(help="What to simulate.")],
    out: Annotated[Path, typer.Option(metavar="FOLDER", help="Where to write mentions.csv and truth.csv.")],
    mentions: Annotated[int, typer.Option(help="How many mentions, to within one certificate.")] = 10_000,
    seed: Annotated[int, typer.Option(help="The same seed gives the same files.")] = 1,
) -> None:
    """Write simulated registers, with their truth."""
    from graphres.simulation.certificates import write_certificates

    written = write_certificates(out, mentions, seed, show_progress)
    say(f"Wrote {counted(written, 'simulated mention')}.")
    say(f"Next: `graphres run {quoted(out / 'mentions.csv')} --profile {kind}`.")
