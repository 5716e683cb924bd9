"""What clients have written through Cypher, and graphres has not adopted yet. Nodes and edges go by element id."""

import hashlib
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from graphres.store.driver.graph import Graph, Rows, batches_of

ERROR = "graphres_error"
IGNORE = "graphres_ignore"
#: What a Report node can say for all of its mentions. Things have only the first.
OF_THE_REPORT = ("scope", "event", "date", "place")

Properties = dict[str, Any]

_NODES_IN_QUERY = 10_000
_REPORT_KEYS = ("graphres_id", "name", "digest", IGNORE, *OF_THE_REPORT)


class End(NamedTuple):
    node: str
    is_mention: bool
    #: The key of a mention that is stored already.
    report: str | None
    id: str | None


class Edge(NamedTuple):
    type: str
    has_kind: bool
    start: End
    end: End

    @property
    def joins_mentions(self) -> bool:
        return self.start.is_mention and self.end.is_mention


@dataclass
class PendingReport:
    """A new report, or what was added to a stored one."""

    name: str
    #: The Report node of the stored report with this name.
    stored: Properties | None = None
    reports: dict[str, Properties] = field(default_factory=dict)
    mentions: dict[str, Properties] = field(default_factory=dict)
    edges: dict[str, Edge] = field(default_factory=dict)
    #: The mentions that also claim to be of another report.
    torn: set[str] = field(default_factory=set)
    #: The new mentions, and the stored ones with a new edge. Reading these gives the report again.
    nodes: list[str] = field(default_factory=list)

    @property
    def is_held(self) -> bool:
        nodes = (self.stored or {}, *self.reports.values(), *self.mentions.values())
        return any(node.get(IGNORE, False) not in (False, "false") for node in nodes)

    @cached_property
    def digest(self) -> str:
        nodes = {"": self.stored or {}} | self.reports | self.mentions
        content = sorted((node, sorted(x for x in values.items() if x[0] != ERROR)) for node, values in nodes.items())
        return hashlib.blake2b(repr((content, sorted(self.edges.items()), sorted(self.torn))).encode()).hexdigest()


def read_pending(run: Callable[..., Rows], nodes: Sequence[str], types: Sequence[str] = ()) -> list[PendingReport]:
    """`run` is Graph.read or Transaction.run. `types` are those of relations."""
    pending: dict[str, PendingReport] = {}
    for batch in batches_of(nodes, _NODES_IN_QUERY):
        for node, pairs, rows, edges in run("serve/read", nodes=batch, types=types, keys=_REPORT_KEYS):
            mention, listers = dict(pairs), [(lister, _report(values)) for lister, values in rows]
            is_new = "graphres_id" not in mention
            if not (edges or is_new):
                continue
            listed = {
                lister: _name(report.get("graphres_id", report.get("name", ""))) for lister, report in listers if is_new
            }
            named = {_name(mention["report"])} if "report" in mention and (listed or "id" in mention) else set()
            for name in set(listed.values()) or named:
                report = pending.setdefault(name, PendingReport(name))
                report.nodes.append(node)
                report.edges |= {edge[0]: Edge(edge[1], edge[2], End(*edge[3]), End(*edge[4])) for edge in edges}
                report.reports |= {x: own for x, own in listers if listed.get(x) == name and "graphres_id" not in own}
                if is_new:
                    report.mentions[node] = mention
                if len({*listed.values(), *named}) > 1:
                    report.torn.add(node)
    for names in batches_of(list(pending), _NODES_IN_QUERY):
        for name, values in run("serve/stored", reports=names, keys=_REPORT_KEYS):
            pending[name].stored = _report(values)
    return [pending[name] for name in sorted(pending)]


def new_mentions(graph: Graph) -> list[str]:
    """It goes through all mentions."""
    return graph.read("serve/find_mentions")[0]["nodes"]


def waiting_notices(graph: Graph, stored: int = 0) -> tuple[str, ...]:
    """What to tell of the mentions that a run leaves out. If there are only the `stored` ones, nothing is searched."""
    if graph.read("serve/counts")[0]["nodes"][1] == stored:
        return ()
    if not (count := sum(len(x.mentions) for x in read_pending(graph.read, new_mentions(graph)) if not x.is_held)):
        return ()
    return (
        f"Mentions that were written through Cypher and are not adopted yet: {count:,}. "
        f"`graphres serve` adopts them, or says in their `{ERROR}` why not.",
    )


def _report(values: Sequence[str | None]) -> Properties:
    return {key: value for key, value in zip(_REPORT_KEYS, values, strict=True) if value is not None}


def _name(value: object) -> str:
    return unicodedata.normalize("NFC", str(value).removesuffix(".0" if isinstance(value, float) else "")).strip()
