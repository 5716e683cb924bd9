// Remove the blocks with $ids.
UNWIND $ids AS id
MATCH (block:Block {graphres_id: id})
USING INDEX SEEK block:Block(graphres_id)
DETACH DELETE block
