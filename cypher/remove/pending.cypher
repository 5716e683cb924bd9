// Delete the $nodes, given by their element ids, that a client wrote and that were not adopted.
UNWIND $nodes AS id
MATCH (node)
WHERE elementId(node) = id AND node.graphres_id IS NULL
DETACH DELETE node
