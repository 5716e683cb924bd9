// Delete some of the blocks, and count them.
MATCH (block:Block)
WHERE block.graphres_id IS NOT NULL
WITH block LIMIT 10000
DETACH DELETE block
RETURN count(*) AS count
