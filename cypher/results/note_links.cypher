// Note which SAME edges each entity has now. Takes $entities, a list of [id, digest of the edges].
UNWIND $entities AS row
MATCH (entity:Entity {graphres_id: row[0]})
USING INDEX SEEK entity:Entity(graphres_id)
SET entity.graphres_links = row[1]
