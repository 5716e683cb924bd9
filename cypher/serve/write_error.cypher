// Write $error on $nodes, a list of element ids, and on $edges, a list of those of [start, edge].
CALL () {
  UNWIND $nodes AS id
  MATCH (node)
  WHERE elementId(node) = id
  SET node.graphres_error = $error
}
UNWIND $edges AS row
MATCH (start)
WHERE elementId(start) = row[0]
UNWIND [(start)-[edge]->() WHERE elementId(edge) = row[1] | edge] AS edge
SET edge.graphres_error = $error
