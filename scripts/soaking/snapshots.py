"""All that a project holds and exports, less what differs between two undisturbed runs: times and internal ids."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from graphres import Project
from graphres.progress import silent
from graphres.store.backup.copy import Nodes, read_copy
from graphres.store.connection import Connection

# An entity's checksum covers the internal ids of its mentions, and an interrupted load uses some up.
_BY_CHANCE = ("at", "undone_at", "instance", "next_mention", "graphres_checksum")
_SHOWN = 8


def snapshot(folder: Path) -> Counter[str]:
    """A line for each node, each relationship and each row of an export."""
    with Project(folder) as project:
        resolved = project.status().resolved
        tables = {"relations": project.relations(all_types=True)}
        if resolved:
            tables |= {"entities": project.entities(), "pairs": project.pairs(), "diff": project.diff()}
    # The rows of a diff are in the order of internal ids.
    rows = (
        f"{name} {'' if name == 'diff' else number} {row}"
        for name, table in tables.items()
        for number, row in enumerate(table.write_csv().splitlines())
    )
    return Counter(rows) + Counter(_graph_lines(folder, resolved))


def differences(wanted: Counter[str], found: Counter[str]) -> str:
    """Empty if there are none."""
    parts = {"missing": wanted - found, "extra": found - wanted}
    return "\n".join(
        "\n  ".join([f"{lines.total():,} {word}:", *sorted(lines)[:_SHOWN]]) for word, lines in parts.items() if lines
    )


def _graph_lines(folder: Path, resolved: bool) -> Iterator[str]:
    connection = Connection(folder, None, None, None)
    try:
        batches = list(read_copy(connection.graph(silent), silent, "Reading", everything=True))
    finally:
        connection.close()
    nodes = defaultdict(dict)
    for batch in batches:
        if isinstance(batch, Nodes):
            nodes[":".join(sorted(batch.labels))].update(zip(batch.keys, batch.properties, strict=True))
    keys = {one["graphres_id"]: f"{one['report']}/{one['id']}" for one in nodes["Mention"].values()}
    # How these two are split into nodes depends on how the work was split into transactions.
    yield from {
        f"change {one['kind']} {keys.get(id_)}"
        for one in nodes.pop("GraphresChange", {}).values()
        for id_ in one.get("mentions", [None])
    }
    for one in nodes.pop("GraphresDiff", {}).values():
        for row in zip(map(keys.get, one["mentions"]), one["changes"], one["before"], one["after"], strict=True):
            yield f"record {one['stage']} {row}"
    if not resolved:
        nodes.pop("Block", None)  # A bulk import stores them, and a load over Bolt leaves that to the first run.
    names = {}
    for label, own in nodes.items():
        for key, one in own.items():
            id_ = one.pop("graphres_id", None)
            names[key] = f"{label} {keys[id_] if label == 'Mention' else one['name'] if label == 'Block' else id_}"
            one.get("graphres_relatives", []).sort()  # It is a set, which Cypher collects in any order.
            if label == "GraphresProject":
                one["run"] = "run" in one
            yield f"node {names[key]} {_text(one)}"
    for batch in batches:
        if not isinstance(batch, Nodes):
            for start, end, one in zip(batch.starts, batch.ends, batch.properties, strict=True):
                if start in names and end in names:
                    yield f"edge {names[start]} {batch.type} {names[end]} {_text(one)}"


def _text(properties: dict[str, Any]) -> str:
    return json.dumps({name: properties[name] for name in sorted(properties) if name not in _BY_CHANCE}, default=str)
