"""What the pages name exists. test_examples.py runs their examples."""

import re
import tomllib
from urllib.parse import urlsplit

import networkx as nx
import pytest
import typer

from graphres import Project
from graphres.cli import application
from graphres.profiles.files import build_profile
from tests.release.interface import METHOD_SETTINGS
from tests.release.pages import PAGES, ROOT, anchors, blocks, commands, every_page, tokens

GROUP = typer.main.get_command(application)
COMMANDS = GROUP.commands


def links(page):
    for token in tokens(page):
        address = urlsplit(token.attrs.get("href") or token.attrs.get("src") or "")
        if token.type in ("link_open", "image") and not address.scheme:
            yield (page.parent / address.path).resolve() if address.path else page, address.fragment


def quoted(page):
    return [token.content for token in tokens(page) if token.type == "code_inline"]


def shell(page):
    return [words for language, text in blocks(page) if language == "sh" for words in commands(text)]


def options_of(command):
    return {"--help", *(name for one in command.params for name in (*one.opts, *one.secondary_opts))}


@every_page
def test_links_lead_somewhere(page):
    broken = [(path, part) for path, part in links(page) if not path.exists() or (part and part not in anchors(path))]
    assert [f"{path.name}#{part}" for path, part in broken] == []


def test_the_readme_leads_to_every_page():
    linked = nx.DiGraph([(page.name, path.name) for page in PAGES for path, _ in links(page)])
    assert {page.name for page in PAGES[1:]} - nx.descendants(linked, "README.md") == set()


@every_page
def test_the_files_that_it_names_exist(page):
    text = " ".join([*quoted(page), *(text for language, text in blocks(page) if language in ("sh", "python"))])
    named = re.findall(r"(?<![\w/.-])(?:benchmarks|cypher|docs|graphres|scripts|seed|tests)/[\w/.*-]*", text)
    assert [name for name in named if not name.isupper() and not any(ROOT.glob(name.rstrip("/")))] == []


@every_page
def test_its_commands_are_understood(page):
    """Also those that test_examples.py does not run."""
    for program, *words in shell(page):
        if program == "graphres" and words[0] not in options_of(GROUP):
            COMMANDS[words[0]].make_context(words[0], words[1:])


@every_page
def test_the_options_in_its_text_exist(page):
    """A command in a sentence or a table has capitals and dots for its values, so only its options are checked."""
    unknown = []
    for program, *words in [*(text.split() for text in quoted(page) if text.strip()), *shell(page)]:
        if program == "python" and words:
            program, *words = words
        options = set(re.findall(r"(?<![\w-])--[a-z][a-z-]*", " ".join(words)))
        if program == "graphres" and words and words[0].isalpha() and words[0].islower():
            unknown += options - options_of(COMMANDS[words[0]])
        elif program in COMMANDS:
            unknown += options - options_of(COMMANDS[program])
        elif program.endswith(".py") and options:
            source = (ROOT / program).read_text(encoding="utf-8")
            unknown += [option for option in options if f'"{option}"' not in source]
    assert unknown == []


@every_page
def test_its_profiles_are_valid(page):
    for language, text in blocks(page):
        if language == "toml":
            profile = build_profile({"extends": "family"} | tomllib.loads(text))
            for method, settings in profile.methods.items():
                METHOD_SETTINGS[method].model_validate(settings)


@pytest.mark.parametrize(
    ("page", "names"),
    [("commands.md", list(COMMANDS)), ("python.md", [name for name in dir(Project) if not name.startswith("_")])],
)
def test_the_reference_is_complete(page, names):
    listed = {re.split(r"[ (]", text)[0] for text in quoted(ROOT / "docs" / page)}
    assert set(names) - listed == set()
