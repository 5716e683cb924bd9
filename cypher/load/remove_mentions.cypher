// Remove the mentions with $ids, and the entities that were derived from them.
UNWIND $ids AS id
MATCH (mention:Mention {graphres_id: id})
USING INDEX SEEK mention:Mention(graphres_id)
OPTIONAL MATCH (mention)-[:REFERS_TO]->(entity:Entity)
DETACH DELETE mention, entity
