// The decisions in force on the mentions with $ids, the oldest first. Times are seconds since 1970.
UNWIND $ids AS id
MATCH (start:Mention {graphres_id: id})-[decided:DECIDED]-()
USING INDEX SEEK start:Mention(graphres_id)
WHERE decided.number IS NOT NULL
WITH DISTINCT decided
WITH decided, startNode(decided) AS one, endNode(decided) AS other
RETURN decided.number AS number, decided.verdict AS verdict, [one.report, one.id] AS one, [other.report, other.id] AS other,
       decided.by AS by, decided.at.epochSeconds AS at, decided.note AS note
ORDER BY number
