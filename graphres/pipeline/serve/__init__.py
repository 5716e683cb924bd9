"""The service that loads and resolves what other programs write through Cypher."""
