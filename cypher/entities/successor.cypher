// The entity that took over from the retired $id, and whether it still lives.
MATCH (retired:RetiredEntity {graphres_id: $id})
USING INDEX SEEK retired:RetiredEntity(graphres_id)
OPTIONAL MATCH (entity:Entity {graphres_id: retired.successor})
USING INDEX SEEK entity:Entity(graphres_id)
RETURN retired.successor AS successor, entity IS NOT NULL AS lives
