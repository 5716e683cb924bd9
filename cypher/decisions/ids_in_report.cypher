// The ids of the mentions of $report.
MATCH (start:Report {graphres_id: $report})-[:LISTS]->(mention)
USING INDEX SEEK start:Report(graphres_id)
RETURN collect(mention.id) AS ids
