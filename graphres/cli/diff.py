"""The command that tells what the last run changed."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from graphres.cli.console import counted, output, say
from graphres.files import check_target

if TYPE_CHECKING:
    from graphres.project import Project


def diff(
    project: "Project",
    out: Annotated[Path | None, typer.Option(help="Where to write every change, as CSV, TSV or XLSX.")] = None,
) -> None:
    """Tell what the last run changed: new entities, merges, splits and retired ids."""
    from graphres.cli.diff_text import diff_text
    from graphres.writers.tables import write_table

    if out:
        check_target(out)
    table = project.diff()
    if out:
        write_table(table, out)
        say(f"Wrote {counted(table.height, 'change')} to {out}.")
    else:
        output(diff_text(table))


COMMANDS: tuple[Callable[..., None], ...] = (diff,)
