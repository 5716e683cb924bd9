"""The README and the manual, taken apart."""

import re
import shlex
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]

every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)


def tokens(page):
    for token in MarkdownIt().enable("table").parse(page.read_text(encoding="utf-8")):
        yield token
        yield from token.children or ()


def blocks(page):
    """The language and the text of each fenced block."""
    return [(token.info, token.content) for token in tokens(page) if token.type == "fence"]


def commands(text):
    """The words of each command in some lines of shell, without its variables and the program's folder."""
    for line in text.replace("\\\n", " ").splitlines():
        for command in re.split(r" (?:&&|\|) ", line):
            words = shlex.split(command, comments=True)
            while words and re.match(r"[A-Z0-9_]+=", words[0]):
                del words[0]
            if words:
                yield [words[0].removeprefix(".venv/bin/"), *words[1:]]


def anchors(page):
    """As GitHub makes them."""
    found = list(tokens(page))
    titles = [found[place + 1].content for place, token in enumerate(found) if token.type == "heading_open"]
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}
