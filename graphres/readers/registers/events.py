"""Which events a register records."""

import polars as pl

from graphres.profiles.registers import Event
from graphres.readers.registers.headers import Meaning
from graphres.readers.registers.words import EVENT_OF, event_of
from graphres.values.text import known, per_value

_BY_ROLE: dict[str | None, Event] = {"groom": "marriage", "bride": "marriage", "deceased": "death"}


def find_events(name: str, meanings: dict[str, Meaning], table: pl.DataFrame) -> list[Event]:
    """From an event column, or else the roles, the table's name or its dates. The list is empty if nothing tells."""
    for label, meaning in meanings.items():
        if meaning.field == "event":
            cells = known(table[label]).drop_nulls()
            events = per_value(cells, event_of).drop_nulls()
            if 2 * len(events) > len(cells):
                return sorted(events.unique())
    roles = {meaning.role for meaning in meanings.values()}
    if by_role := {_BY_ROLE[role] for role in roles if role in _BY_ROLE}:
        return list(by_role) if len(by_role) == 1 else []
    if by_name := event_of(name):
        return [by_name]
    if "child" in roles:
        return ["birth"]
    bare = [meaning for meaning in meanings.values() if meaning.event and not meaning.role]
    # A certificate may give the date of a birth long past, but a ceremony is its own.
    ceremonies = {meaning.event for meaning in bare if meaning.field in ("date", "place")}
    said = ceremonies or {meaning.event for meaning in bare if meaning.event == "death"} or {m.event for m in bare}
    if len(said) == 1:
        return [EVENT_OF[str(said.pop())]]
    return ["marriage"] if not said and {"husband", "wife"} <= roles else []
