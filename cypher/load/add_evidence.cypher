// Store evidence that was computed elsewhere. Takes $rows, a list of [mention id, mention id, map of numbers].
UNWIND $rows AS row
MATCH (mention:Mention {graphres_id: row[0]}), (other:Mention {graphres_id: row[1]})
CREATE (mention)-[evidence:EVIDENCE]->(other)
SET evidence = row[2]
