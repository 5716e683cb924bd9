"""A first load by Neo4j's bulk importer, which gives the same graph as store/load, several times sooner."""

from graphres.store.bulk.importing import Prefetch, can_import, import_reports, is_empty

__all__ = ["Prefetch", "can_import", "import_reports", "is_empty"]
