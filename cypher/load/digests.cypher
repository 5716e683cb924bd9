// The digests of those of $reports that are stored.
UNWIND $reports AS name
MATCH (report:Report {graphres_id: name})
USING INDEX SEEK report:Report(graphres_id)
RETURN name AS report, report.digest AS digest
