// Wait, for a day at most, until all indexes are built.
CALL db.awaitIndexes(86400)
