// Those of $reports that are stored, with their values for $keys as text.
UNWIND $reports AS name
MATCH (report:Report {graphres_id: name})
USING INDEX SEEK report:Report(graphres_id)
RETURN name, [key IN $keys | toStringOrNull(report[key])] AS values
