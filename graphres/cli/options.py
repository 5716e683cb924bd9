"""The arguments and options that several commands take."""

from pathlib import Path
from typing import Annotated

import typer

Files = Annotated[list[Path], typer.Argument(metavar="FILE...", help="Tables (CSV, TSV, XLSX), GEDCOM or FHIR files.")]
Profile = Annotated[
    str | None,
    typer.Option(help="family, tree, certificates, authors, catalogue, or a TOML file. The project remembers it."),
]
Method = Annotated[str | None, typer.Option(help="How to score pairs. The default is collective.")]
Matching = Annotated[str | None, typer.Option(help="How to turn scores into entities. The profile has a default.")]
ModelFile = Annotated[Path | None, typer.Option("--model", metavar="FILE", help="A model from `graphres train`.")]
Duplicates = Annotated[bool, typer.Option("--allow-duplicates", help="Let two mentions of one report match.")]
