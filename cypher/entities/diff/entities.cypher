// The names of the entities with $ids.
UNWIND $ids AS id
MATCH (entity:Entity {graphres_id: id})
USING INDEX SEEK entity:Entity(graphres_id)
RETURN collect([id, entity.name]) AS rows
