// The mention with $id in $report, and its entity.
MATCH (start:Report {graphres_id: $report})-[:LISTS]->(mention)
USING INDEX SEEK start:Report(graphres_id)
WHERE mention.id = $id
WITH mention LIMIT 1
RETURN mention.graphres_id AS mention, [(mention)-[:REFERS_TO]->(entity) | entity.graphres_id][0] AS entity
