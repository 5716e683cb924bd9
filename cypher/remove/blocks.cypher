// Delete the blocks that hold the mentions with $ids. A block's name is made from its members' text.
UNWIND $ids AS id
MATCH (start:Mention {graphres_id: id})-[:IN_BLOCK]->(block)
USING INDEX SEEK start:Mention(graphres_id)
WHERE block.graphres_id IS NOT NULL
WITH DISTINCT block
DETACH DELETE block
