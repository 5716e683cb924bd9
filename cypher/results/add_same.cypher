// Store one SAME edge for each merge. Takes $method and $links, a list of [mention id, mention id, score].
UNWIND $links AS link
MATCH (mention:Mention {graphres_id: link[0]}), (other:Mention {graphres_id: link[1]})
USING INDEX SEEK mention:Mention(graphres_id)
USING INDEX SEEK other:Mention(graphres_id)
CREATE (mention)-[:SAME {score: link[2], method: $method}]->(other)
