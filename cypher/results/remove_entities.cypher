// Remove the entities with $ids.
UNWIND $ids AS id
MATCH (entity:Entity {graphres_id: id})
DETACH DELETE entity
