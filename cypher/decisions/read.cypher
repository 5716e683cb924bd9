// The decisions in force, oldest first, and with $undone true the others as well. Times are seconds since 1970.
MATCH (decision:GraphresDecision)
USING INDEX SEEK decision:GraphresDecision(graphres_id)
WHERE decision.graphres_id >= 1 AND ($undone OR decision.undone_at IS NULL)
RETURN decision.graphres_id AS number, decision.verdict AS verdict,
       [decision.report, decision.id] AS one, [decision.other_report, decision.other_id] AS other,
       decision.by AS by, decision.at.epochSeconds AS at, decision.note AS note,
       decision.undone_by AS undone_by, decision.undone_at.epochSeconds AS undone_at
ORDER BY number
