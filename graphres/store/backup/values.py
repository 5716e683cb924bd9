"""Neo4j's property values that JSON lacks, as objects with a type. No property is a map, so none is mistaken."""

from collections.abc import Callable
from datetime import tzinfo
from typing import Any

import pytz  # type: ignore[import-untyped]  # The driver takes no other time zones.
from neo4j.spatial import CartesianPoint, Point, WGS84Point
from neo4j.time import Date, DateTime, Duration, Time

from graphres.errors import GraphresError


def _encoded(value: object) -> dict[str, Any]:
    match value:
        case DateTime():
            if zone := getattr(value.tzinfo, "zone", None):
                # In UTC, since an hour of local time comes twice when the clocks go back.
                return {"zoned": [value.as_timezone(pytz.utc).iso_format(), zone]}
            return {"datetime": value.iso_format()}
        case Date():
            return {"date": value.iso_format()}
        case Time():
            return {"time": value.iso_format()}
        case Duration():
            return {"duration": [value.months, value.days, value.seconds, value.nanoseconds]}
        case Point():
            return {"wgs84" if isinstance(value, WGS84Point) else "cartesian": list(value)}
        case bytes() | bytearray():
            return {"bytes": value.hex()}
    raise GraphresError(f"A node or edge of the project has a property of the type {type(value).__name__}. Remove it.")


def to_json(properties: dict[str, Any]) -> dict[str, Any]:
    """For JSON, which would write a duration or a point as a list."""
    return {name: _plain(value) for name, value in properties.items()}


def from_json(properties: dict[str, Any]) -> dict[str, Any]:
    return {name: _typed(value) for name, value in properties.items()}


def _plain(value: Any) -> Any:
    if type(value) in (str, int, float, bool):
        return value
    return [_plain(item) for item in value] if type(value) is list else _encoded(value)


def _typed(value: Any) -> Any:
    if type(value) is list:
        return [_typed(item) for item in value]
    if type(value) is not dict:
        return value
    ((kind, content),) = value.items()
    return _DECODERS[kind](content)


def _zoned(content: list[str]) -> DateTime:
    zone: tzinfo = pytz.timezone(content[1])
    return DateTime.from_iso_format(content[0]).as_timezone(zone)


_DECODERS: dict[str, Callable[[Any], object]] = {
    "zoned": _zoned,
    "datetime": DateTime.from_iso_format,
    "date": Date.from_iso_format,
    "time": Time.from_iso_format,
    "duration": lambda parts: Duration(months=parts[0], days=parts[1], seconds=parts[2], nanoseconds=parts[3]),
    "wgs84": WGS84Point,
    "cartesian": CartesianPoint,
    "bytes": bytes.fromhex,
}
