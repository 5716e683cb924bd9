"""Files to reports. A new format is a new reader and a line in the table."""

from collections.abc import Callable, Sequence
from pathlib import Path

from graphres.errors import InputError
from graphres.profiles.schema import Profile
from graphres.readers.cells import read_grids
from graphres.readers.fhir import read_fhir
from graphres.readers.gedcom import read_gedcom
from graphres.readers.registers import read_register
from graphres.readers.source import Source
from graphres.readers.tables import read_table

Reader = Callable[[Path, Profile], Source]

#: By file extension. Any other file is read as delimited text.
READERS: dict[str, Reader] = {
    **dict.fromkeys((".ged", ".gedcom", ".gdz"), read_gedcom),
    **dict.fromkeys((".json", ".ndjson"), read_fhir),
}


def read_files(paths: Sequence[Path], profile: Profile) -> Source:
    sources = []
    for path in {path.resolve(): path for path in paths}.values():
        try:
            sources.append(READERS.get(path.suffix.lower(), _read_tables)(path, profile))
        except OSError as error:
            raise InputError(f"{path} cannot be read: {error.strerror}. Check the path.") from error
    return Source.joined(sources)


def _read_tables(path: Path, profile: Profile) -> Source:
    return Source.joined([read_register(grid, profile) or read_table(grid, profile) for grid in read_grids(path)])
