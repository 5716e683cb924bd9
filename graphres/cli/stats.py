"""The command that describes a resolved graph."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, astuple
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from graphres.cli.console import counted, output, output_json, say
from graphres.visible import visible

if TYPE_CHECKING:
    from graphres.project import Project
    from graphres.statistics import Statistics


def stats(
    project: "Project",
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, with the histograms.")] = False,
    plots: Annotated[Path | None, typer.Option(metavar="FOLDER", help="Also draw the figures, as PNG files.")] = None,
) -> None:
    """Show connectivity, block sizes, patterns of matches and population figures."""
    from graphres.writers.figures import check_folder, write_figures

    if plots:
        check_folder(plots)
    found = project.stats()
    if as_json:
        output_json({name: part for name, part in asdict(found).items() if part})
    else:
        output("\n".join(_tables(found)))
    if plots:
        say(f"Wrote {counted(len(write_figures(found, plots)), 'figure')} to {plots}.")


def _tables(found: "Statistics") -> Iterator[str]:
    yield f"Profile {visible(found.profile)}, method {found.method}\n"
    header: tuple[str, ...] = ("Graph", "nodes", "links", "components", "nodes in largest", "connectivity")
    yield _table(header, [(name, *astuple(row)[:-1], f"{row.ratio:.3f}") for name, row in found.connectivity.items()])
    if found.patterns:
        rows = [(f"{row.name or '':2}  {row.one} = {row.other}", row.pairs, row.years_apart) for row in found.patterns]
        yield _table(("Pattern", "pairs", "years apart"), rows)
    for title, spreads in (("Size", found.sizes), ("Population", found.population)):
        if spreads:
            header = (title, "count", "mean", "deviation", "median", "least", "most")
            yield _table(header, [(name, *astuple(row)[:-1]) for name, row in spreads.items()])
    for header, counts in (
        (("People", "entities"), found.people),
        (("Derived siblings", "pairs"), found.derived_siblings),
    ):
        if counts:
            yield _table(header, list(counts.items()))


def _table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    lines = [header, *([_cell(value) for value in row] for row in rows)]
    widths = [max(map(len, cells)) for cells in zip(*lines, strict=True)]
    padded = ([line[0].ljust(widths[0]), *map(str.rjust, line[1:], widths[1:])] for line in lines)
    return "".join("  ".join(line).rstrip() + "\n" for line in padded)


def _cell(value: object) -> str:
    match value:
        case None:
            return ""
        case int():
            return f"{value:,}"
        case float():
            return f"{value:,.1f}"
    return str(value).replace("_", " ")
