// The properties of all entities.
MATCH (entity:Entity)
WHERE entity.graphres_id IS NOT NULL
RETURN collect(properties(entity)) AS entities
