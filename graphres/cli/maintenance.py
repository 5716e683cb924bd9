"""The commands that look after a project as its data comes and goes."""

import signal
import time
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from graphres.cli import options
from graphres.cli.console import counted, say
from graphres.errors import InputError

if TYPE_CHECKING:
    from graphres.project import Project
    from graphres.project.maintenance import Contents


def remove(
    project: "Project",
    reports: Annotated[list[str] | None, typer.Argument(metavar="REPORT...", help="The reports' names.")] = None,
    quick: Annotated[
        bool, typer.Option("--quick", help="Do not write the database anew. Its files keep the deleted text.")
    ] = False,
    leftovers: Annotated[
        bool, typer.Option("--leftovers", help="Name no report, and erase what earlier deletions left in the files.")
    ] = False,
) -> None:
    """Erase reports and all that was derived from them. It cannot be undone."""
    if not reports and not leftovers:
        raise InputError("Name the reports to remove: `graphres remove REPORT...`.")
    if quick and leftovers:
        raise InputError("--leftovers does just what --quick leaves out. Give one of the two.")
    removed = project.remove(reports or [], quick=quick)
    if removed.reports:
        parts = counted(removed.mentions, "mention"), counted(removed.decisions, "decision")
        say(f"Removed {counted(removed.reports, 'report')}, with {' and '.join(parts)}.")
    if found := removed.resolution:
        say(f"What remains: {counted(found.mentions, 'mention')} of {counted(found.entities, 'entity', 'entities')}.")
    if removed.rebuilt:
        say("The database was written anew, so no file in the project folder holds what was deleted.")
    for notice in removed.notices:
        say(notice)


def backup(project: "Project", out: Annotated[Path, typer.Option(metavar="FILE", help="The file to write.")]) -> None:
    """Write the whole project to one file, with its decisions and entity ids."""
    say(f"Wrote {_listed(project.backup(out))} to {out}.")


def restore(project: "Project", file: Annotated[Path, typer.Argument(help="A file from `graphres backup`.")]) -> None:
    """Fill a new or empty project from a backup."""
    say(f"Restored {_listed(project.restore(file))}.")


def serve(
    project: "Project",
    profile: Annotated[str | None, typer.Option(help="The profile, for a project that has no reports yet.")] = None,
    method: Annotated[str | None, typer.Option(help="How to score pairs, if not as in the last run.")] = None,
    matching: Annotated[str | None, typer.Option(help="How to match, if not as in the last run.")] = None,
    model: options.ModelFile = None,
    allow_duplicates: options.Duplicates = False,
    settle: Annotated[
        float, typer.Option(metavar="SECONDS", help="How long a report must stay as it is before it is adopted.")
    ] = 2.0,
) -> None:
    """Watch the graph, and resolve the reports that any client adds through Cypher."""
    # Every step is safe to interrupt. A shell starts a background job with SIGINT ignored, so that is set too.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)
    try:
        project.serve(
            profile=profile,
            method=method,
            matching=matching,
            model=model,
            allow_duplicates=allow_duplicates,
            settle=settle,
            log=_log,
        )
    except KeyboardInterrupt:
        _log("Stopped serving. Neo4j is left as it is.")


def _log(event: str) -> None:
    say(f"{time.strftime('%Y-%m-%d %H:%M:%S')} {' '.join(event.splitlines())}")


def _listed(contents: "Contents") -> str:
    entities = counted(contents.entities, "entity", "entities")
    return f"{counted(contents.reports, 'report')}, {counted(contents.mentions, 'mention')} and {entities}"


COMMANDS: tuple[Callable[..., None], ...] = (serve, remove, backup, restore)
