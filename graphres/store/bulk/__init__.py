"""A first load by Neo4j's bulk importer, which gives the same graph as store/load, several times sooner."""

from graphres.store.bulk.importing import Ahead, can_import, import_reports, is_vacant

__all__ = ["Ahead", "can_import", "import_reports", "is_vacant"]
