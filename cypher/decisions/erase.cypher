// Delete the decisions with $numbers from the history.
UNWIND $numbers AS number
MATCH (decision:GraphresDecision {graphres_id: number})
USING INDEX SEEK decision:GraphresDecision(graphres_id)
DELETE decision
