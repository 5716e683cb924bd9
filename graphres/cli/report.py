"""The command that writes the report."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from graphres.cli.console import counted, say

if TYPE_CHECKING:
    from graphres.project import Project


def report(
    project: "Project",
    out: Annotated[Path, typer.Option(help="The HTML file.")] = Path("report.html"),
    entity: Annotated[
        list[str] | None,
        typer.Option(metavar="ID", help="Only the family of this entity, by its id or name. It can be repeated."),
    ] = None,
) -> None:
    """Write one offline HTML file with the pedigrees, the scores, the doubtful links and the conflicts."""
    summary = project.write_report(out, around=entity)
    say(
        f"Wrote {out}: {counted(summary.doubtful.total, 'doubtful link')}, "
        f"{counted(summary.near_misses.total, 'near miss', 'near misses')} and "
        f"{counted(summary.conflicts.total, 'conflict')}. Open it in a web browser."
    )
    if summary.entities.shown < summary.entities.total:
        say(
            f"It holds {summary.entities.shown:,} of the {summary.entities.total:,} entities. "
            "For another family, use --entity ID."
        )


COMMANDS: tuple[Callable[..., None], ...] = (report,)
