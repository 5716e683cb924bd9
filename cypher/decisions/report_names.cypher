// The names of up to 200,000 reports that start with $start, among which to look for one that was mistyped.
MATCH (report:Report)
USING INDEX SEEK report:Report(graphres_id)
WHERE report.graphres_id STARTS WITH $start
WITH report.graphres_id AS name
LIMIT 200000
RETURN collect(name) AS names
