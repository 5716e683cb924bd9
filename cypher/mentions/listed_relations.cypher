// The relations of $reports that came from a relation table, as they were written there.
UNWIND $reports AS name
MATCH (start:Report {graphres_id: name})-[:LISTS]->(mention)-[relation]->(other)
USING INDEX SEEK start:Report(graphres_id)
WHERE mention.graphres_id IS NOT NULL AND relation.term IS NOT NULL
RETURN name AS report, mention.id AS id, relation.term AS relation, other.id AS other
