"""The commands that find an entity and explain a pair."""

import re
import shutil
from collections.abc import Callable
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from graphres.cli.console import output, output_json, say
from graphres.cli.mentions import Two, parse_mentions, two_mentions
from graphres.errors import InputError

if TYPE_CHECKING:
    import polars as pl

    from graphres.explanation.account import Explanation
    from graphres.explanation.portrait import Portrait
    from graphres.project import Project

_Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
_ENTITY_ID = re.compile(r"e[0-9a-f]{12,}")
_LISTED = 20
_NARROWEST, _WIDEST = 50, 110


def search(
    project: "Project",
    name: Annotated[list[str], typer.Argument(metavar="NAME", help="A name or a title, or parts of one.")],
    limit: Annotated[int, typer.Option(min=1, help="The most entities to list.")] = _LISTED,
    as_json: _Json = False,
) -> None:
    """Find entities by name, whatever the case, accents, word order or small misspellings."""
    hits = project.search(" ".join(name), limit=limit + 1)
    _list(project, hits, limit, as_json)
    if not hits.height:
        say(f'No name is like "{" ".join(name)}". Try fewer words, or only their first letters.')


def show(
    project: "Project",
    which: Annotated[list[str], typer.Argument(metavar="ENTITY | REPORT ID | NAME", help="What to show.")],
    whole: Annotated[bool, typer.Option("--all", help="Cut no list and no value.")] = False,
    as_json: _Json = False,
) -> None:
    """Show an entity with its mentions, links, decisions, relatives and conflicting facts."""
    fault = None
    for meaning in _meanings(which):
        try:
            return _print(project.show(meaning), whole, as_json)
        except InputError as error:
            fault = error
    if fault and _ENTITY_ID.fullmatch(which[0]):
        raise fault
    hits = project.search(" ".join(which), limit=_LISTED + 1)
    exact = hits.filter(hits["likeness"] == 1)
    if not hits.height:
        unknown = f'No name is like "{" ".join(which)}".'
        raise InputError(f"{unknown}\n{fault}" if fault else unknown)
    if 1 not in (hits.height, exact.height):
        _list(project, hits, _LISTED, as_json)
        return say("Several have such a name. Choose one with `graphres show ENTITY`.")
    _print(project.show((hits["report"][0], hits["id"][0])), whole, as_json)
    if hits.height > 1:
        say("Others have a similar name. `graphres search` lists them.")
    return None


def explain(
    project: "Project",
    mentions: Two,
    whole: Annotated[bool, typer.Option("--all", help="Cut no list, and show the columns behind each line.")] = False,
    as_json: _Json = False,
) -> None:
    """Say why two mentions are one entity, or why they are not."""
    _print(project.explain(*two_mentions(project, mentions)), whole, as_json)


def _meanings(words: list[str]) -> list[str | tuple[str, str]]:
    """The ids that the words could be. A mention is printed as REPORT/ID, so it may be given so too."""
    text = " ".join(words)
    keys = parse_mentions(text)
    return [text, *keys] if len(words) == 1 else [(words[0], words[1]), *keys] if len(words) == 2 else [*keys]


def _print(result: "Portrait | Explanation", whole: bool, as_json: bool) -> None:
    if as_json:
        output_json(asdict(result))
    else:
        output(result.text(_width(), whole) + "\n")
    for notice in result.notices:
        say(notice)


def _list(project: "Project", hits: "pl.DataFrame", limit: int, as_json: bool) -> None:
    from graphres.explanation.hits import hits_text

    if as_json:
        output_json(hits.head(limit).to_dicts())
    elif hits.height:
        output(hits_text(hits.head(limit), _width()) + "\n")
    if hits.height > limit:
        say(f"These are the best {limit:,}. Add a word, or see more with `graphres search --limit`.")
    for notice in project.notices():
        say(notice)


def _width() -> int:
    return min(max(shutil.get_terminal_size().columns, _NARROWEST), _WIDEST)


COMMANDS: tuple[Callable[..., None], ...] = (search, show, explain)
