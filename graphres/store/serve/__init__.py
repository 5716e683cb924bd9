"""Finding and storing the reports that other programs write through Cypher."""
