"""Entity resolution that uses relationships, on Neo4j."""
