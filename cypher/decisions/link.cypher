// Give decisions their edges, unless they have them. Takes $edges, a list of [number, mention id, mention id].
UNWIND $edges AS row
MATCH (decision:GraphresDecision {graphres_id: row[0]}),
      (mention:Mention {graphres_id: row[1]}), (other:Mention {graphres_id: row[2]})
USING INDEX SEEK decision:GraphresDecision(graphres_id)
USING INDEX SEEK mention:Mention(graphres_id)
USING INDEX SEEK other:Mention(graphres_id)
// MERGE would lock the mentions, and wait for a run that is writing.
WHERE NOT EXISTS { (mention)-[:DECIDED]->(other) }
CREATE (mention)-[:DECIDED {verdict: decision.verdict, by: decision.by, at: decision.at, note: decision.note,
                            number: row[0]}]->(other)
