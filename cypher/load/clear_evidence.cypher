// Remove the supplied evidence between each two reports in $report_pairs.
UNWIND $report_pairs AS pair
MATCH (:Report {graphres_id: pair[0]})-[:LISTS]->()-[evidence:EVIDENCE]->(other:Mention)
WHERE other.report = pair[1]
DELETE evidence
