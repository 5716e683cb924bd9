// Store entities. Takes $entities, a list of [map of properties, list of mention ids].
UNWIND $entities AS row
CREATE (entity:Entity)
SET entity = row[0]
WITH entity, row
UNWIND row[1] AS id
MATCH (mention:Mention {graphres_id: id})
USING INDEX SEEK mention:Mention(graphres_id)
CREATE (mention)-[:REFERS_TO]->(entity)
