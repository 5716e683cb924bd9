// Store evidence that was computed elsewhere. Takes $rows, a list of [mention id, mention id, map of numbers].
UNWIND $rows AS row
MATCH (mention:Mention {graphres_id: row[0]}), (other:Mention {graphres_id: row[1]})
USING INDEX SEEK mention:Mention(graphres_id)
USING INDEX SEEK other:Mention(graphres_id)
CREATE (mention)-[evidence:EVIDENCE]->(other)
SET evidence = row[2]
