"""What lies outside the graph when reports are removed: the cache, and what only the user can erase."""

from graphres.store.cache import Cache
from graphres.store.removing import Deleted


def drop_loose_files(cache: Cache) -> None:
    """A run leaves only its own shelf. What lies beside that, such as the names for `search`, is older."""
    for path in cache.folder.glob("*"):
        if path.is_file() and path.name != ".gitignore":
            path.unlink(missing_ok=True)


def notices(deleted: Deleted, quick: bool, is_remote: bool) -> tuple[str, ...]:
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
