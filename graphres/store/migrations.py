"""Bring a database to the current format. The number of the last file in cypher/migrations is that format."""

import re

from graphres.errors import GraphresError
from graphres.progress import Progress, silent
from graphres.store.graph import Graph
from graphres.store.queries import FOLDER, query_text
from graphres.store.state import read_state, update_state

_OLDEST_SERVER = (5, 26)  # The first with relationship types as parameters.


def migrate(graph: Graph, progress: Progress = silent) -> None:
    names = {int(path.stem.partition("_")[0]): path.stem for path in (FOLDER / "migrations").glob("*.cypher")}
    stored = read_state(graph).get("format", 0)
    if stored > max(names):
        raise GraphresError(
            f"The project has format {stored}, and this graphres reads formats up to {max(names)}. Upgrade graphres."
        )
    if stored == max(names):
        return
    _check_server(graph)
    for number in range(stored + 1, max(names) + 1):
        text = re.sub(r"(?m)^//.*$", "", query_text(f"migrations/{names[number]}"))
        with progress("Indexing"):
            graph.change_schema(list(filter(str.strip, text.split(";"))))
        update_state(graph, format=number)


def _check_server(graph: Graph) -> None:
    version = graph.read("project/server_version")[0]["version"]
    if tuple(map(int, re.findall(r"\d+", version)[:2])) < _OLDEST_SERVER:
        needed = ".".join(map(str, _OLDEST_SERVER))
        raise GraphresError(f"{graph.address.bolt} runs Neo4j {version}, and graphres needs {needed} or later.")
