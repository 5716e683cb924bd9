// Find mentions by report and id. Takes $wanted, a list of [report, map whose keys are ids].
UNWIND $wanted AS row
MATCH (start:Report {graphres_id: row[0]})-[:LISTS]->(mention)
USING INDEX SEEK start:Report(graphres_id)
WHERE row[1][mention.id] IS NOT NULL
RETURN row[0] AS report, mention.id AS id, mention.graphres_id AS graphres_id
