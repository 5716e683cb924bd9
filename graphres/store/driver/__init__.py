"""Running queries through Neo4j's driver: transactions, batches and errors."""
