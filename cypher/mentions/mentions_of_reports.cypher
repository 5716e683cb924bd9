// The mentions of $reports.
UNWIND $reports AS name
MATCH (start:Report {graphres_id: name})-[:LISTS]->(mention)
USING INDEX SEEK start:Report(graphres_id)
WHERE mention.graphres_id IS NOT NULL
RETURN collect(mention {.*, graphres_relatives: null}) AS mentions
