"""Files to reports. A new format is a new reader and a line in the table."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path

from graphres.errors import InputError
from graphres.profiles.schema import Profile
from graphres.readers.cells import Grid, read_grids
from graphres.readers.fhir import read_fhir
from graphres.readers.frames import Frame, frame_grid, is_frame
from graphres.readers.source import Source
from graphres.readers.tables import is_long_table, read_table
from graphres.values.text import column

Reader = Callable[[Path, Profile], Source]


def _read_gedcom(path: Path, profile: Profile) -> Source:
    # This reader and that of registers are imported when needed, so that adding one report stays quick.
    from graphres.readers.gedcom import read_gedcom

    return read_gedcom(path, profile)


#: By file extension. Any other file is read as delimited text.
READERS: dict[str, Reader] = {
    **dict.fromkeys((".ged", ".gedcom", ".gdz"), _read_gedcom),
    **dict.fromkeys((".json", ".ndjson"), read_fhir),
}


def listed_inputs(given: object) -> list[Path | Frame]:
    """The files and frames in what a user gave: one of them, a mapping from names to frames, or a list of these."""
    if not isinstance(given, Iterable) or isinstance(given, str | bytes | Mapping) or is_frame(given):
        given = [given]
    inputs: list[Path | Frame] = []
    for number, item in enumerate(given, start=1):
        if isinstance(item, str | PathLike):
            inputs.append(Path(item))
        elif is_frame(item):
            inputs.append(Frame(f"data frame {number}", item, is_named=False))
        elif isinstance(item, Mapping) and all(map(is_frame, item.values())):
            inputs += [Frame(str(name), table) for name, table in item.items()]
        else:
            raise InputError(
                f"This {type(item).__name__} cannot be loaded. Give paths, data frames, or a dict of named frames."
            )
    return inputs


def read_files(inputs: Sequence[Path | Frame], profile: Profile) -> Source:
    distinct = {item.resolve() if isinstance(item, Path) else number: item for number, item in enumerate(inputs)}
    return Source.joined([_read(item, profile) for item in distinct.values()])


def _read(item: Path | Frame, profile: Profile) -> Source:
    if isinstance(item, Frame):
        return _read_frame(item, profile)
    try:
        return READERS.get(item.suffix.lower(), _read_tables)(item, profile)
    except OSError as error:
        raise InputError(f"{item} cannot be read: {error.strerror}. Check the path.") from error


def _read_frame(frame: Frame, profile: Profile) -> Source:
    source = _read_grid(frame_grid(frame), profile)
    # Under a made-up name, the frame of a later load would replace this one.
    reports = (column(table, "report") for table in (source.mentions, source.relations, source.evidence))
    if not frame.is_named and any(names.str.starts_with(frame.name).any() for names in reports):
        raise InputError(f'{frame.name} has no column "report". Add one, or name the frame: load({{"name": frame}}).')
    return source


def _read_tables(path: Path, profile: Profile) -> Source:
    return Source.joined([_read_grid(grid, profile) for grid in read_grids(path)])


def _read_grid(grid: Grid, profile: Profile) -> Source:
    if is_long_table(grid, profile):
        return read_table(grid, profile)
    from graphres.readers.registers import read_register

    return read_register(grid, profile) or read_table(grid, profile)
