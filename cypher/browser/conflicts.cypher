// Up to 8 entities whose mentions disagree on sex, living, born or died, each with its mentions.
// Put an entity's id or name between the quotes, or leave them empty for all entities.
WITH '' AS wanted
MATCH (entity:Entity)
WHERE entity.graphres_id IS NOT NULL AND entity.conflicts IS NOT NULL AND wanted IN ['', entity.id, entity.name]
WITH entity ORDER BY size(split(entity.conflicts, ',')) DESC, entity.mentions, entity.id LIMIT 8
MATCH (entity)<-[refers:REFERS_TO]-(mention:Mention)
RETURN entity.name AS name, entity.conflicts AS conflicts, mention.report AS report, mention.id AS id,
       entity, refers, mention
