"""Make a client's own nodes graphres's, and normalize their reports, in one transaction."""

from collections.abc import Mapping, Sequence

from graphres.profiles.schema import Profile
from graphres.readers.reports import Reports
from graphres.store.driver.graph import Graph, Transaction
from graphres.store.load.reports import rewrite_reports
from graphres.store.serve.pending import PendingReport, read_pending


class _Changed(Exception):
    """A client has gone on writing since the reports were read."""


def write_ingested(
    graph: Graph,
    pending: Sequence[PendingReport],
    ids: Mapping[str, str],
    types: Sequence[str],
    reports: Reports,
    profile: Profile,
) -> bool:
    """`ids` has the id of each new mention, and `types` are relations. False if the pending have changed."""
    nodes = [node for report in pending for node in report.nodes]
    own = [[node, report.name] for report in pending for node in report.reports]
    edges = [
        [edge.start.node, key]
        for report in pending
        for key, edge in report.edges.items()
        if edge.type in types and edge.joins_mentions
    ]

    def write(tx: Transaction) -> None:
        tx.run("serve/lock", nodes=[node for node, _ in own] + nodes)
        if [x.digest for x in read_pending(tx.run, nodes, types)] != [x.digest for x in pending]:
            raise _Changed
        first = tx.run("load/reserve_ids", count=len(ids))[0]["first"]
        numbers = {node: first + place for place, node in enumerate(ids)}
        claims = [[x.name, [[node, ids[node], numbers[node]] for node in x.mentions]] for x in pending]
        tx.run("serve/claim_reports", reports=own)
        if tx.run("serve/claim_mentions", reports=claims)[0]["others"]:
            raise _Changed
        tx.run("serve/drop_edges", edges=edges)
        # From here on it is the load of a changed report, all of whose mentions have their nodes.
        rewrite_reports(tx, reports, profile)

    try:
        graph.write_all(write)
    except _Changed:
        return False
    return True


def write_error(graph: Graph, report: PendingReport, error: str) -> None:
    """On the client's Report node, or else on whatever else it wrote."""
    nodes = list(report.reports or report.mentions)
    edges = [] if nodes else [[edge.start.node, key] for key, edge in report.edges.items()]
    graph.write("serve/write_error", nodes=nodes, edges=edges, error=error)
