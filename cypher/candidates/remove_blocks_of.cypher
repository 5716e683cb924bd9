// Remove the blocks that hold any of the mentions with $ids.
UNWIND $ids AS id
MATCH (start:Mention {graphres_id: id})-[:IN_BLOCK]->(block)
USING INDEX SEEK start:Mention(graphres_id)
DETACH DELETE block
