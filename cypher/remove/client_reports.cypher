// Delete a client's own Report nodes for the mentions with $ids: those with the report's name that list one.
UNWIND $ids AS id
MATCH (start:Mention {graphres_id: id})<-[:LISTS]-(report)
USING INDEX SEEK start:Mention(graphres_id)
WHERE report.graphres_id IS NULL AND report.name = start.report AND 'Report' IN labels(report)
WITH DISTINCT report
DETACH DELETE report
