"""The command that drafts a profile for registers."""

from pathlib import Path
from typing import Annotated

import typer

from graphres.cli import options
from graphres.cli.console import output, say
from graphres.errors import InputError
from graphres.files import check_target, replacing


def init(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Tables with one row for each certificate.")],
    out: Annotated[Path | None, typer.Option(help="The TOML file to write, if not to the screen.")] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace that file if it exists.")] = False,
    sheets: options.Sheets = None,
    encoding: options.Encoding = None,
) -> None:
    """Draft a profile from the headers of registers, and say what could not be placed."""
    from graphres.readers import READERS
    from graphres.readers.reading import Reading
    from graphres.readers.registers import draft_profile

    if others := [f"{path} is not a table." for path in files if path.suffix.lower() in READERS]:
        raise InputError.listing(others, "GEDCOM loads with --profile tree, and FHIR with --profile family.")
    if out:
        check_target(out, files)
    text, notices = draft_profile(files, Reading(sheets=tuple(sheets or ()), encoding=encoding))
    if out and out.is_file() and not force and out.read_bytes() not in (b"", text.encode()):
        raise InputError(f"{out} exists, and may hold your own changes. Choose another name, or add --force.")
    for notice in notices:
        say(notice)
    if not out:
        output(text)
        return
    with replacing(out) as file:
        file.write(text.encode())
    say(f"Wrote {out}. Check it, then use it with --profile {out}.")
