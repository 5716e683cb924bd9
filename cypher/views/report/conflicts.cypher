// For each entity whose mentions disagree on a fact: one of its mentions, and those facts.
MATCH (entity:Entity)
USING INDEX SEEK entity:Entity(graphres_id)
WHERE entity.graphres_id >= '' AND entity.conflicts IS NOT NULL
RETURN collect([[(entity)<-[:REFERS_TO]-(mention) | mention.graphres_id][0], entity.conflicts]) AS rows
