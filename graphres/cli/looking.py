"""The commands that show what a project holds, and stop its server."""

import json
from dataclasses import asdict
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated
from urllib.parse import quote, urlencode

import typer

from graphres.cli.console import output, say
from graphres.errors import InputError
from graphres.writers.files import check_target

if TYPE_CHECKING:
    from graphres.project import Project, Status


class Table(StrEnum):
    entities = "entities"
    pairs = "pairs"
    relations = "relations"
    gedcom = "gedcom"


def export(
    project: "Project",
    table: Annotated[Table, typer.Argument(help="What to write.")],
    out: Annotated[Path | None, typer.Option(help="A CSV, TSV or XLSX file, if not to the screen.")] = None,
    all_types: Annotated[
        bool, typer.Option("--all-types", help="With relations: also cousins, in-laws and step relatives.")
    ] = False,
) -> None:
    """Write each mention's entity, the scored pairs, the normalized relations, or the merged tree."""
    from graphres.writers.tables import csv_text, write_table

    if out:
        check_target(out)
    match table:
        case Table.gedcom:
            if not out:
                raise InputError("A GEDCOM file needs a name. Add --out merged.ged.")
            project.write_gedcom(out)
            say(f"Wrote the merged tree to {out}.")
            return
        case Table.entities:
            rows = project.entities()
        case Table.pairs:
            rows = project.pairs()
        case Table.relations:
            rows = project.relations(all_types=all_types)
    if out:
        write_table(rows, out)
        say(f"Wrote {rows.height:,} rows to {out}.")
    else:
        output(csv_text(rows))


def query(project: "Project", cypher: Annotated[str, typer.Argument(help="A query that only reads.")]) -> None:
    """Run Cypher, and print the answer as CSV."""
    from graphres.writers.tables import csv_text

    output(csv_text(project.query(cypher)))


def browse(
    project: "Project",
    launch: Annotated[
        bool, typer.Option("--open/--no-open", help="Open a web browser, or only print the link.")
    ] = True,
) -> None:
    """Open Neo4j Browser on the resolved graph."""
    import webbrowser

    status = project.status()
    link = _link(status)
    output(f"{link}\n")
    password = f"the password in {status.password_file}" if status.password_file else "your password"
    say(f"Sign in as {status.username} with {password}, then run the query that is filled in.")
    if not status.resolved:
        say("The entities are missing or out of date. Run `graphres resolve`.")
    if launch:
        webbrowser.open(link)


def status(project: "Project", as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False) -> None:
    """Show where the server is, and what it holds."""
    facts = asdict(project.status())
    if as_json:
        output(json.dumps(facts, indent=2) + "\n")
        return
    for name, value in facts.items():
        if value is not None:
            shown = (
                ("no", "yes")[value] if isinstance(value, bool) else f"{value:,}" if isinstance(value, int) else value
            )
            output(f"{name.replace('_', ' '):14}{shown}\n")


def stop(project: "Project") -> None:
    """Stop the project's own Neo4j. Its data stays."""
    say("Stopped Neo4j." if project.stop() else "The project's own Neo4j was not running.")


def _link(status: "Status") -> str:
    from graphres.store.queries import query_text

    if status.browser is None:
        raise InputError(f"The address of Browser for {status.bolt} is not known. Open the one that you use for it.")
    server = status.bolt.replace("://", f"://{quote(status.username)}@", 1)
    filled_in = {"dbms": server, "cmd": "edit", "arg": query_text("explore/family")}
    return f"{status.browser}?{urlencode(filled_in, quote_via=quote)}"
