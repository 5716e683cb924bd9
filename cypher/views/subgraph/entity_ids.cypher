// The ids of all entities.
MATCH (entity:Entity)
USING INDEX SEEK entity:Entity(graphres_id)
WHERE entity.graphres_id >= ''
RETURN collect(entity.graphres_id) AS ids
