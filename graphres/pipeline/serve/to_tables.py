"""A client's nodes and edges as the tables that a file would have held."""

import math
from collections import defaultdict
from collections.abc import Sequence

import polars as pl

from graphres.errors import InputError
from graphres.profiles import kinship
from graphres.profiles.schema import Profile
from graphres.readers.cells import Grid, tidy_rows
from graphres.readers.frames import value_text
from graphres.readers.source import WHERE, Source
from graphres.readers.statements import NO_RELATIONS
from graphres.readers.tables import named_table
from graphres.store.serve.pending import ERROR, IGNORE, OF_THE_REPORT, End, PendingReport, Properties

#: The column with the element id of each new mention.
NODE = "#node"

_REMEDY = "Nothing was loaded."


def term_of(edge_type: str) -> str:
    return edge_type.lower().replace("_", " ")


def is_relation(edge_type: str, profile: Profile) -> bool:
    term = kinship.understand(term_of(edge_type), profile.relations)
    return term is not None and term.kind != kinship.SELF


def mention_table(pending: Sequence[PendingReport], stored: pl.DataFrame, profile: Profile) -> pl.DataFrame:
    """The new mentions. What they leave out of the facts of a whole report, they take from it."""
    if faults := [fault for report in pending for fault in _faults(report)]:
        raise InputError.listing(faults, _REMEDY)
    alike: dict[tuple[str, ...], list[list[str | None]]] = defaultdict(list)
    for report in pending:
        for node, mention in report.mentions.items():
            keys = tuple(sorted(mention.keys() - {"report", ERROR, IGNORE}))
            alike[keys].append([node, report.name or None, _place(mention), *(_text(mention[key]) for key in keys)])
    table = Source.joined([Source(_table(keys, rows, profile)) for keys, rows in alike.items()]).mentions
    if not table.width:
        return pl.DataFrame(schema=dict.fromkeys((NODE, "report", "id", WHERE), pl.String))
    for name in OF_THE_REPORT if profile.subject == "people" else OF_THE_REPORT[:1]:
        if shared := _shared(name, pending, stored):
            given = pl.col("report").replace_strict(shared, default=None, return_dtype=pl.String)
            table = table.with_columns((pl.coalesce(name, given) if name in table.columns else given).alias(name))
    return table if "id" in table.columns else table.with_columns(id=pl.lit(None, pl.String))


def relation_table(pending: Sequence[PendingReport], ids: dict[str, str], profile: Profile) -> pl.DataFrame:
    """Edges of other types are the client's own affair, unless they look like a mistyped relation."""
    rows, faults = [], []
    for report in pending:
        for edge in report.edges.values():
            where, term = f"The {edge.type} edge", term_of(edge.type)
            one, other = (_id(end, report, ids) for end in (edge.start, edge.end))
            if edge.joins_mentions and is_relation(edge.type, profile):
                if one is None or other is None:
                    faults.append(f'{where} of mention "{one or other}" joins it to a mention of no or another report.')
                rows.append((report.name, one, term, other, where))
            elif edge.has_kind:
                faults.append(f'{where} has the property "kind", which marks graphres\'s relations. Rename it.')
            elif one is not None and other is not None and (near := kinship.suggest(term)):
                meant = near.upper().replace(" ", "_").replace("-", "_")
                faults.append(f"{where} is not a known relation. (a)-[:{meant}]->(b) would say that b is a's {near}.")
    if faults:
        raise InputError.listing(sorted(set(faults)), _REMEDY)
    return pl.DataFrame(rows, NO_RELATIONS.schema, orient="row")


def _faults(report: PendingReport) -> list[str]:
    faults = [f"{_place(report.mentions[node])}: it is given to more than one report." for node in sorted(report.torn)]
    if len(report.reports) + (report.stored is not None) > 1:
        faults.append(
            f'There is another Report with the name "{report.name}". To add to it, find it with MATCH or MERGE. '
            "To replace it, `graphres remove` it first."
        )
    return faults + [
        f'{_place(mention)}: "{key}" holds a list. Make it text, a number or a date.'
        for mention in report.mentions.values()
        for key, value in mention.items()
        if isinstance(value, list)
    ]


def _place(mention: Properties) -> str:
    return f'Mention "{mention["id"]}"' if "id" in mention else "A mention"


def _text(value: object) -> str | None:
    return None if isinstance(value, float) and math.isnan(value) else value_text(value)


def _table(keys: Sequence[str], rows: list[list[str | None]], profile: Profile) -> pl.DataFrame:
    """Mentions with the same properties. One may say `surname` and another `last_name`."""
    own, positions = [NODE, "#report", "#place"], [str(position) for position in range(len(keys))]
    whole = pl.DataFrame(rows, dict.fromkeys([*own, *positions], pl.String), orient="row")
    cells = tidy_rows(whole).select(*positions, pl.col("#place").alias(WHERE))
    table = named_table(Grid(cells[WHERE][0], "", list(keys), cells), profile)
    return table.with_columns(whole[NODE], report=whole["#report"])


def _shared(name: str, pending: Sequence[PendingReport], stored: pl.DataFrame) -> dict[str, str | None]:
    """For each report, the value on its Report node, or else the one that all its stored mentions have."""
    values: dict[str, str | None] = {}
    if name in stored.columns:
        agreed = stored.filter(pl.col(name).n_unique().over("report") == 1).drop_nulls(name)
        values = dict(agreed.select("report", name).unique().iter_rows())
    for report in pending:
        for properties in (report.stored or {}, *report.reports.values()):
            if name in properties:
                values[report.name] = properties[name].strip() or None
    return values


def _id(end: End, report: PendingReport, ids: dict[str, str]) -> str | None:
    """None outside the report."""
    return ids[end.node] if end.node in report.mentions else end.id if end.report == report.name else None
