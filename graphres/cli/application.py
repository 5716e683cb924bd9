"""What all commands share: --project, --uri, --debug and the exit status."""

import inspect
import os
import sys
from collections.abc import Callable
from contextlib import nullcontext
from itertools import groupby
from operator import attrgetter
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from graphres.cli.console import debug_log, say, show_progress
from graphres.errors import GraphresError, InputError


class _Commands(TyperGroup):
    """Plain help under headings. Importing rich to draw boxes would double the time that it takes."""

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        for heading, commands in groupby(self.commands.values(), attrgetter("rich_help_panel")):
            with formatter.section(heading):
                formatter.write_dl([(one.name, one.get_short_help_str(200)) for one in commands])


application = typer.Typer(
    cls=_Commands,
    rich_markup_mode=None,
    help="Entity resolution that uses relationships, on Neo4j.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

_Folder = Annotated[Path, typer.Option("--project", metavar="DIR", help="The folder with the project's own database.")]
_Uri = Annotated[
    str | None,
    typer.Option("--uri", help="Use this Neo4j server instead (or NEO4J_URI), with NEO4J_USERNAME and NEO4J_PASSWORD."),
]
_Debug = Annotated[bool, typer.Option("--debug", help="Log each choice of path and each query, and show a traceback.")]
_SHARED = [
    inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=annotation)
    for name, annotation, default in (
        ("folder", _Folder, Path(".graphres")),
        ("uri", _Uri, None),
        ("debug", _Debug, False),
    )
]


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"graphres {version('graphres')}")
        raise typer.Exit


@application.callback()
def _before(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    pass


def register(*commands: Callable[..., None], panel: str) -> None:
    """A command whose first parameter is `project` gets the Project that the shared options name."""
    for command in commands:
        application.command(command.__name__, help=inspect.getdoc(command), rich_help_panel=panel)(_wrapped(command))


def _wrapped(command: Callable[..., None]) -> Callable[..., None]:
    parameters = inspect.signature(command).parameters

    def call(folder: Path, uri: str | None, debug: bool, **arguments: Any) -> None:
        try:
            with debug_log() if debug else nullcontext():
                _call(command, folder, uri, arguments)
            sys.stdout.flush()
        except BrokenPipeError:
            # The reader, such as `head`, has all that it wants.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        except (typer.Exit, typer.Abort, typer.BadParameter, SystemExit):
            raise
        except BaseException as error:
            if debug:
                raise
            raise typer.Exit(_report(error)) from error

    own = [parameter for name, parameter in parameters.items() if name != "project"]
    call.__signature__ = inspect.Signature([*own, *_SHARED])  # type: ignore[attr-defined]
    call.__annotations__ = {parameter.name: parameter.annotation for parameter in (*own, *_SHARED)}
    return call


def _call(command: Callable[..., None], folder: Path, uri: str | None, arguments: dict[str, Any]) -> None:
    if "project" not in inspect.signature(command).parameters:
        command(**arguments)
        return
    from graphres.project import Project

    with Project(folder, uri=uri, progress=show_progress) as project:
        command(project, **arguments)


def _report(error: BaseException) -> int:
    if isinstance(error, GraphresError):
        say(str(error))
    elif isinstance(error, KeyboardInterrupt):
        say("Interrupted. The command is safe to repeat.")
    elif isinstance(error, MemoryError):
        say("graphres ran out of memory. Close other programs or use a larger machine, and repeat the command.")
    elif isinstance(error, OSError) and error.strerror:
        place = f"{error.filename}: " if error.filename else ""
        say(f"{place}{error.strerror}.\nCheck the path, its permissions and that its disk has room.")
    else:
        say(f"graphres failed unexpectedly: {type(error).__name__}: {error}\nRepeat with --debug to see where.")
    return 2 if isinstance(error, InputError) else 1
