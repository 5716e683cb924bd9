// The stored entities, each with a digest of its members and their content, and one of its SAME edges.
MATCH (entity:Entity)
WHERE entity.graphres_id IS NOT NULL
RETURN collect(entity.graphres_id) AS ids, collect(entity.graphres_digest) AS digests, collect(entity.graphres_links) AS links
