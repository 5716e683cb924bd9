// Remove the derived siblings that a change to the entities with $ids can affect: their own, and their children's.
// Returns the entities that lost them.
UNWIND $ids AS id
MATCH (start:Entity {graphres_id: id})<-[:MOTHER|FATHER|PARENT*0..1]-(entity)
USING INDEX SEEK start:Entity(graphres_id)
WITH DISTINCT entity
CALL (entity) {
  MATCH (entity)-[relation:SISTER|BROTHER|SIBLING {origin: 'derived'}]-()
  DELETE relation
}
RETURN collect(entity.graphres_id) AS ids
