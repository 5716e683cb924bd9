// Mark decisions as undone. Takes $marks, a list of [number, who, when].
UNWIND $marks AS row
MATCH (decision:GraphresDecision {graphres_id: row[0]})
USING INDEX SEEK decision:GraphresDecision(graphres_id)
SET decision.undone_by = row[1], decision.undone_at = row[2]
