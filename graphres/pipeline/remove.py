"""What lies outside the graph when reports are removed: the cache, and what only the user can erase."""

import io

import polars as pl

from graphres.cache.cache import Cache
from graphres.cache.keys import Table
from graphres.store.remove.reports import Deleted


def scrub_cache(cache: Cache) -> None:
    """After a run, which leaves only its own checkpoint. Any other file, such as the names for `search`, is older."""
    for path in cache.folder.glob("*"):
        if path.is_file() and path.name != ".gitignore":
            path.unlink(missing_ok=True)
    for path in list(cache.folder.glob("*/*.arrow")):
        checkpoint = cache.checkpoint(path.parent.name)
        table = checkpoint[Table(path.stem)]
        if not all(kind.is_numeric() for kind in table.dtypes):
            checkpoint[Table(path.stem)] = _compacted(table)


def _compacted(table: pl.DataFrame) -> pl.DataFrame:
    """A filtered column of text still has the bytes of the rows that it lost. Arrow's older layout has no such gaps."""
    buffer = io.BytesIO()
    table.write_ipc(buffer, compat_level=pl.CompatLevel.oldest())
    return pl.read_ipc(buffer.getvalue())


def removal_notices(deleted: Deleted, quick: bool, is_remote: bool) -> tuple[str, ...]:
    told = []
    if deleted.words:
        told.append("The stored model has lost its weights of single words, which came from reports. Train it again.")
    if is_remote:
        told.append(
            "No query finds the text any more, but the server's store files, indexes, transaction logs and backups may "
            "keep it. To be rid of it, `graphres backup`, `graphres restore` into a new database, and delete the old."
        )
    elif quick:
        told.append("The database's files still hold the text. `graphres remove --leftovers` erases it.")
    return (*told, "Your input files, and any exports, models and backups that you made, are as they were.")
