"""The answer to a user's own query, as a table."""

import json
from typing import Any

import polars as pl
from neo4j.graph import Node, Path, Relationship

from graphres.store.driver.graph import Rows


def query_table(header: list[str], rows: Rows) -> pl.DataFrame:
    return pl.DataFrame([_column(name, [row[number] for row in rows]) for number, name in enumerate(header)])


def _column(name: str, values: list[Any]) -> pl.Series:
    kinds = {type(value) for value in values if value is not None}
    if kinds in ({bool}, {int}) or (kinds and kinds <= {int, float}):
        return pl.Series(name, values, strict=False)
    return pl.Series(name, [_text(value) for value in values], pl.String)


def _text(value: Any) -> str | None:
    plain = _plain(value)
    return plain if plain is None or isinstance(plain, str) else json.dumps(plain, ensure_ascii=False, sort_keys=True)


def _plain(value: Any) -> Any:
    match value:
        case None | str() | int() | float():
            return value
        case Node():
            return {"labels": sorted(value.labels), "properties": _plain(dict(value))}
        case Relationship():
            return {"type": value.type, "properties": _plain(dict(value))}
        case Path():
            return {"nodes": _plain(list(value.nodes)), "relationships": _plain(list(value.relationships))}
        case dict():
            return {key: _plain(item) for key, item in value.items()}
        case list():
            return [_plain(item) for item in value]
    return str(value)
