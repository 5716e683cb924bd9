// The entity with $id, with one of its mentions.
MATCH (entity:Entity {graphres_id: $id})
USING INDEX SEEK entity:Entity(graphres_id)
RETURN entity.graphres_id AS id, [(entity)<-[:REFERS_TO]-(mention) | mention.graphres_id][0] AS mention
