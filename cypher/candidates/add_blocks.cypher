// Store blocks. Takes $blocks, a list of [id, name, list of mention ids].
UNWIND $blocks AS row
CREATE (block:Block {graphres_id: row[0], name: row[1]})
WITH block, row
UNWIND row[2] AS id
MATCH (mention:Mention {graphres_id: id})
USING INDEX SEEK mention:Mention(graphres_id)
CREATE (mention)-[:IN_BLOCK]->(block)
