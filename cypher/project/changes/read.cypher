// The changes that no run has seen yet. With $mentions false, their lists of mentions are left out.
MATCH (change:GraphresChange)
RETURN change.graphres_id AS id, change.kind AS kind, CASE WHEN $mentions THEN change.mentions END AS mentions
