"""The commands that find an entity and explain a pair."""

import json
import re
import shutil
from collections.abc import Callable
from dataclasses import asdict
from datetime import datetime
from typing import TYPE_CHECKING, Annotated, Any

import typer

from graphres.cli.console import counted, output, say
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
    mentions: Annotated[list[str], typer.Argument(metavar="REPORT ID REPORT ID", help="Two mentions.")],
    whole: Annotated[bool, typer.Option("--all", help="Cut no list, and show the columns behind each line.")] = False,
    as_json: _Json = False,
) -> None:
    """Say why two mentions are one entity, or why they are not."""
    if len(mentions) == 2 and all("/" in key for key in mentions):
        mentions = [part for key in mentions for part in key.rsplit("/", 1)]
    if len(mentions) != 4:
        raise InputError(
            f"Two mentions take 4 words, not {counted(len(mentions), 'word')}.\n"
            "Write `graphres explain REPORT ID REPORT ID`, with quotes around a name that has spaces."
        )
    _print(project.explain((mentions[0], mentions[1]), (mentions[2], mentions[3])), whole, as_json)


def _meanings(words: list[str]) -> list[str | tuple[str, str]]:
    """The ids that the words could be. A mention is printed as REPORT/ID, so it may be given so too."""
    text = " ".join(words)
    keys = [(text[: slash.start()], text[slash.end() :]) for slash in re.finditer("/", text)]
    return [text, *keys] if len(words) == 1 else [(words[0], words[1]), *keys] if len(words) == 2 else [*keys]


def _print(result: "Portrait | Explanation", whole: bool, as_json: bool) -> None:
    output((_json(asdict(result)) if as_json else result.text(_width(), whole)) + "\n")
    for notice in result.notices:
        say(notice)


def _list(project: "Project", hits: "pl.DataFrame", limit: int, as_json: bool) -> None:
    from graphres.explanation.hits import hits_text

    if as_json:
        output(_json(hits.head(limit).to_dicts()) + "\n")
    elif hits.height:
        output(hits_text(hits.head(limit), _width()) + "\n")
    if hits.height > limit:
        say(f"These are the best {limit:,}. Add a word, or see more with `graphres search --limit`.")
    for notice in project.notices():
        say(notice)


def _json(value: Any) -> str:
    return json.dumps(value, indent=2, ensure_ascii=False, default=datetime.isoformat)


def _width() -> int:
    return min(max(shutil.get_terminal_size().columns, _NARROWEST), _WIDEST)


COMMANDS: tuple[Callable[..., None], ...] = (search, show, explain)
