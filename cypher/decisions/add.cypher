// Add to the history. Takes $decisions, a list of maps in which graphres_id is the number.
UNWIND $decisions AS properties
CREATE (decision:GraphresDecision)
SET decision = properties
