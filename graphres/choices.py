"""The tables from which a user picks a blocker, a comparison, a method or a matching by its name."""

from collections.abc import Iterable, Iterator, Mapping
from pkgutil import resolve_name
from typing import Generic, NamedTuple, TypeVar

from graphres.errors import InputError

T = TypeVar("T")


class Local(NamedTuple):
    """The place of a choice that gives the same for a part of the data as for the whole."""

    place: str


class Choices(Generic[T]):
    """Names with "module" or "module:function". A module is imported when chosen, as some take seconds to import."""

    def __init__(self, what: str, places: Mapping[str, str | Local]) -> None:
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
        if name in self._added:
            return self._added[name]
        place = self._places[name]
        return resolve_name(place.place if isinstance(place, Local) else place)

    def are_local(self, names: Iterable[str]) -> bool:
        return all(isinstance(self._places.get(name), Local) for name in names)
