"""Files to reports. A new format is a new reader and a line in the table."""

from collections.abc import Callable, Sequence
from pathlib import Path

from graphres.errors import InputError
from graphres.profiles.schema import Profile
from graphres.readers.fhir import read_fhir
from graphres.readers.gedcom import read_gedcom
from graphres.readers.source import Source
from graphres.readers.tables import read_tables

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
            sources.append(READERS.get(path.suffix.lower(), read_tables)(path, profile))
        except OSError as error:
            raise InputError(f"{path} cannot be read: {error.strerror}. Check the path.") from error
    return Source.joined(sources)
