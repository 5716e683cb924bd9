"""Mentions on the command line: as REPORT ID, or as REPORT/ID, the form in which they are printed."""

from contextlib import suppress
from typing import TYPE_CHECKING, Annotated

import typer

from graphres.cli.console import counted
from graphres.errors import InputError

if TYPE_CHECKING:
    from graphres.project import Project

Mention = tuple[str, str]
Two = Annotated[
    list[str], typer.Argument(metavar="REPORT ID REPORT ID", help="Two mentions. Each can also be written REPORT/ID.")
]


def parse_mentions(text: str) -> list[Mention]:
    """Both a report and an id may have slashes of their own."""
    return [(text[:place], text[place + 1 :]) for place, letter in enumerate(text) if letter == "/"]


def are_two(words: list[str]) -> bool:
    return len(words) == 4 or (len(words) == 2 and all("/" in word for word in words))


def two_mentions(project: "Project", words: list[str]) -> tuple[Mention, Mention]:
    if not are_two(words):
        raise InputError(
            f"Two mentions take 4 words, not {counted(len(words), 'word')}.\n"
            "Write REPORT ID REPORT ID or REPORT/ID REPORT/ID, with quotes around a name that has spaces."
        )
    if len(words) == 4:
        return (words[0], words[1]), (words[2], words[3])
    return _meant(project, words[0]), _meant(project, words[1])


def _meant(project: "Project", text: str) -> Mention:
    *others, last = parse_mentions(text)
    stored = []
    for mention in [*others, last] if others else []:
        with suppress(InputError):
            project.show(mention)
            stored.append(mention)
    if len(stored) > 1:
        raise InputError(f'"{text}" names {len(stored)} mentions. Write each mention as two words, REPORT ID.')
    return stored[0] if stored else last
