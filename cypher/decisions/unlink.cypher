// Remove the edges of decisions. Takes $edges, a list of [number, mention id, mention id].
UNWIND $edges AS row
MATCH (mention:Mention {graphres_id: row[1]})-[edge:DECIDED {number: row[0]}]->()
USING INDEX SEEK mention:Mention(graphres_id)
DELETE edge
