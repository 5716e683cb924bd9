// Delete some of the nodes that an unfinished restore left, and count them.
MATCH (node:GraphresDraft)
WITH node LIMIT 10000
DETACH DELETE node
RETURN count(*) AS count
