// Remove the relations within $reports, and return their mentions' ids, which a changed report keeps.
UNWIND $reports AS name
MATCH (start:Report {graphres_id: name})-[:LISTS]->(mention)
USING INDEX SEEK start:Report(graphres_id)
WHERE mention.graphres_id IS NOT NULL
CALL (mention) {
  MATCH (mention)-[relation]->()
  WHERE relation.origin IS NOT NULL AND relation.kind IS NOT NULL
  DELETE relation
}
RETURN name AS report, mention.id AS id, mention.graphres_id AS graphres_id
