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
        self._added: dict[str, T] = {}

    def __iter__(self) -> Iterator[str]:
        return iter([*self._places, *self._added])

    def add(self, name: str, choice: T) -> None:
        """Give a name to one's own choice, for as long as this process runs."""
        if name in self._places:
            raise InputError(f'"{name}" is a {self._what} of graphres itself. Choose another name.')
        self._added[name] = choice

    def check(self, name: str) -> None:
        if name not in self:
            raise InputError.unknown(self._what, name, list(self))

    def __getitem__(self, name: str) -> T:
        self.check(name)
        return self._added[name] if name in self._added else resolve_name(self._places[name])
