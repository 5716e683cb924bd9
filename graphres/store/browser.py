"""Neo4j Browser: its saved queries, its style sheet, and links that fill in its editor."""

import json
import re
from urllib.parse import quote, urlencode

from graphres.store.queries import FOLDER, query_text

STYLE_SHEET = FOLDER / "browser" / "graphres.grass"
#: Without this, Browser adds every relation between the nodes that it shows, in both directions.
ONLY_RETURNED_EDGES = "config autoComplete: false"


def connect_commands() -> str:
    """The value of `browser.post_connect_cmd`, which Browser runs each time that someone signs in."""
    return f"{ONLY_RETURNED_EDGES}; {style_command()}"


def style_command() -> str:
    """Browser ends a command at a semicolon and a link's argument at a "#", so this is JSON with rgb() colours."""
    sheet = STYLE_SHEET.read_text(encoding="utf-8")
    sheet = re.sub(r"#([0-9a-f]{6})", lambda colour: "rgb({},{},{})".format(*bytes.fromhex(colour[1])), sheet)
    rules = {
        selector: dict(re.findall(r'([\w-]+): "?(.*?)"?;', body))
        for selector, body in re.findall(r"^(\S+) \{\n(.*?)^\}", sheet, re.MULTILINE | re.DOTALL)
    }
    return "style " + json.dumps(rules, separators=(",", ":"))


def saved_query(view: str, entity: str | None = None) -> str:
    """`entity` is an id that the graph gave. A name would stay in the web browser's history."""
    text = query_text(f"browser/{view}")
    return text.replace("WITH '' AS wanted", f"WITH {json.dumps(entity)} AS wanted") if entity else text


def editor_link(browser: str, bolt: str, username: str, text: str) -> str:
    server = bolt.replace("://", f"://{quote(username)}@", 1)
    return f"{browser}?{urlencode({'dbms': server, 'cmd': 'edit', 'arg': text}, quote_via=quote)}"
