// Create relationships of $type. Takes $edges, a list of [internal id, internal id, map].
UNWIND $edges AS row
CALL (row) {
  MATCH (node)
  WHERE id(node) = row[0]
  RETURN node
}
CALL (row) {
  MATCH (other)
  WHERE id(other) = row[1]
  RETURN other
}
CREATE (node)-[edge:$($type)]->(other)
SET edge = row[2]
