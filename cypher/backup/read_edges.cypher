// The relationships that start at the nodes with the internal $ids, as lists for each type.
UNWIND $ids AS id
MATCH (node)
WHERE id(node) = id
UNWIND [(node)-[edge]->() | edge] AS edge
RETURN type(edge) AS type, collect(id) AS starts, collect(id(endNode(edge))) AS ends, collect(properties(edge)) AS properties
