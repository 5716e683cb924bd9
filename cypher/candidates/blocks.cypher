// The ids of the stored blocks.
MATCH (block:Block)
WHERE block.graphres_id IS NOT NULL
RETURN collect(block.graphres_id) AS ids
