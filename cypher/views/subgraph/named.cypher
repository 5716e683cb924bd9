// Entities whose names hold all of $words, which are in lower case. Those called exactly $name come first.
MATCH (entity:Entity)
USING INDEX SEEK entity:Entity(graphres_id)
WHERE entity.graphres_id >= ''
WITH entity, toLower(entity.name) AS name
WHERE all(word IN $words WHERE name CONTAINS word)
WITH entity, name = $name AS exact ORDER BY exact DESC, entity.mentions DESC, entity.graphres_id LIMIT $most
RETURN entity.graphres_id AS id, [(entity)<-[:REFERS_TO]-(mention) | mention.graphres_id][0] AS mention,
       exact, entity.name AS name, entity.born AS born, entity.mentions AS mentions
