// Remove the blocks with $ids.
UNWIND $ids AS id
MATCH (block:Block {graphres_id: id})
DETACH DELETE block
