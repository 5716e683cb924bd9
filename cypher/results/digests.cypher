// The stored entities' digests. Two entities with one digest have the same members, links and attributes.
MATCH (entity:Entity)
WHERE entity.graphres_id IS NOT NULL
RETURN collect(entity.graphres_id) AS ids, collect(entity.graphres_digest) AS digests
