"""Write a project's own store anew. Neo4j keeps deleted bytes in its store files, indexes and transaction logs."""

from graphres.errors import GraphresError
from graphres.progress import Progress
from graphres.store.backup.copy import read_copy, write_copy
from graphres.store.driver.graph import Graph
from graphres.store.remove.bookmarks import catch_up
from graphres.store.server import LocalServer


def rewrite_store(graph: Graph, server: LocalServer, progress: Progress) -> None:
    """Copy the whole database to a second server, and swap its files in. The caller must hold the write lock.

    Until one rename commits the swap the old files are untouched, and after it any start of the server finishes it.
    """
    with server.draft() as folder:
        draft = LocalServer(folder, server.downloads)
        try:
            with progress("Starting a second Neo4j"):
                target = Graph(draft.start(), "neo4j")
            try:
                seen = server.last_write()
                is_whole = _copy(graph, target, progress)
            finally:
                target.close()
        finally:
            draft.stop()
        is_whole = is_whole and server.last_write() == seen and server.adopt(folder / "neo4j", seen)
    server.start(progress)
    if not is_whole:
        raise GraphresError("Another client wrote to the database while it was copied, and the copy would lack that.")


def _copy(source: Graph, target: Graph, progress: Progress) -> bool:
    try:
        write_copy(target, read_copy(source, progress, "Writing the database anew", everything=True))
    except LookupError:
        return False
    with progress("Building indexes"):
        target.change_schema([row[0] for name in ("backup/constraints", "backup/indexes") for row in source.read(name)])
        target.read("backup/await_indexes")
    with progress("Keeping clients' bookmarks good"):
        catch_up(target.address, source.address)
    return source.read("backup/totals") == target.read("backup/totals")
