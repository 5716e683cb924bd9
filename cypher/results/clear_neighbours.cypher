// Remove the relations of the entities that have a relative among the mentions with $ids, and return those entities.
UNWIND $ids AS id
MATCH (start:Mention {graphres_id: id})<-[relation]-(:Mention)-[:REFERS_TO]->(entity)
USING INDEX SEEK start:Mention(graphres_id)
WHERE relation.kind IS NOT NULL
WITH DISTINCT entity
CALL (entity) {
  MATCH (entity)-[relation]->(:Entity)
  WHERE relation.support IS NOT NULL
  DELETE relation
}
RETURN collect(entity.graphres_id) AS ids
