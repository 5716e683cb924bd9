"""Evidence that was computed elsewhere: EVIDENCE relationships with a number for each column."""

import hashlib

import polars as pl

from graphres.problem import Stored
from graphres.readers.tables import EVIDENCE_KEY
from graphres.store.driver.graph import Graph, Rows, Transaction, batches_of
from graphres.store.load.reports import properties
from graphres.store.mentions.read import id_ranges, mentions_of_reports
from graphres.store.project.changes import record_change
from graphres.store.project.state import read_state

_ROWS_IN_QUERY = 20_000


def write_evidence(graph: Graph, evidence: pl.DataFrame) -> int:
    """Replace the evidence between each two reports that `evidence` covers, and return how many rows changed."""
    if not evidence.height:
        return 0
    names = pl.concat([evidence["report"], evidence["other_report"]]).unique().to_list()
    ids = mentions_of_reports(graph, names).select("report", "id", "graphres_id")
    others = ids.select(other_report="report", other_id="id", graphres_other="graphres_id")
    table = evidence.join(ids, on=["report", "id"], maintain_order="left")
    table = table.join(others, on=["other_report", "other_id"], maintain_order="left")
    values = properties(table.drop(*EVIDENCE_KEY, "graphres_id", "graphres_other"))
    rows = list(zip(table["graphres_id"], table["graphres_other"], values, strict=True))
    digest = hashlib.blake2b(repr(rows).encode(), digest_size=12).hexdigest()
    report_pairs = table.select("report", "other_report").unique(maintain_order=True).rows()

    def replace(tx: Transaction) -> int:
        if read_state(tx).evidence_digest == digest:
            return 0
        tx.run("project/update", settings={"evidence_digest": digest})
        record_change(tx, "reports", None)
        tx.run("load/clear_evidence", report_pairs=report_pairs)
        for batch in batches_of(rows, _ROWS_IN_QUERY):
            tx.run("load/add_evidence", rows=batch)
        return len(rows)

    return graph.write_all(replace)


def fetch_evidence(graph: Graph, stored: Stored) -> pl.DataFrame:
    """The rows of the two mentions as "#left" and "#right", then the evidence."""

    def table(rows: Rows) -> pl.DataFrame:
        mentions, others, values = rows[0]
        names = sorted({name for row in values for name in row})
        columns = [pl.Series(name, [row.get(name) for row in values], pl.Float32) for name in names]
        return pl.DataFrame(
            [pl.Series("#left", stored.rows(mentions)), pl.Series("#right", stored.rows(others)), *columns]
        )

    ranges = id_ranges(graph) if read_state(graph).evidence_digest else [{"first": 0, "last": 0}]
    return pl.concat(list(graph.read_each("mentions/evidence", ranges, table)), how="diagonal")
