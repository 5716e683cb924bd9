// The digests of those of $reports that are stored.
UNWIND $reports AS name
MATCH (report:Report {graphres_id: name})
RETURN name AS report, report.digest AS digest
