// Delete the nodes of $reports.
UNWIND $reports AS name
MATCH (report:Report {graphres_id: name})
USING INDEX SEEK report:Report(graphres_id)
DETACH DELETE report
