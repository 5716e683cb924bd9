// Those of $reports that are stored, with their nodes' properties.
UNWIND $reports AS name
MATCH (report:Report {graphres_id: name})
USING INDEX SEEK report:Report(graphres_id)
RETURN name, properties(report) AS properties
