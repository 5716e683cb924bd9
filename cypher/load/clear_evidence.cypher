// Remove the supplied evidence between each two reports in $report_pairs.
UNWIND $report_pairs AS pair
MATCH (start:Report {graphres_id: pair[0]})-[:LISTS]->()-[evidence:EVIDENCE]->(other:Mention)
USING INDEX SEEK start:Report(graphres_id)
WHERE other.report = pair[1]
DELETE evidence
