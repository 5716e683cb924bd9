"""A first load by Neo4j's bulk importer, which gives the same graph as store/load, several times sooner."""

from graphres.store.bulk.importing import Prefetch, import_reports, is_empty, why_not_import

__all__ = ["Prefetch", "import_reports", "is_empty", "why_not_import"]
