"""The tables from which a user picks a blocker, a comparison, a method or a matching by its name."""

from collections.abc import Iterator, Mapping
from pkgutil import resolve_name
from typing import Generic, TypeVar

from graphres.errors import InputError

T = TypeVar("T")


class Choices(Generic[T]):
    """Names with "module" or "module:function". A module is imported when chosen, as some take seconds to import."""

    def __init__(self, what: str, places: Mapping[str, str]) -> None:
        self._what = what
        self._places = places

    def __iter__(self) -> Iterator[str]:
        return iter(self._places)

    def check(self, name: str) -> None:
        if name not in self._places:
            raise InputError.unknown(self._what, name, self._places)

    def __getitem__(self, name: str) -> T:
        self.check(name)
        return resolve_name(self._places[name])
