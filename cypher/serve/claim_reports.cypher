// Make a client's Report nodes graphres's. Takes $reports, a list of [element id, name].
UNWIND $reports AS row
MATCH (report)
WHERE elementId(report) = row[0]
SET report.graphres_id = row[1]
