// One entity's mentions, their reports, and the links and decisions between them.
// Put an entity's id or name between the quotes, or leave them empty for the one with the most mentions.
WITH '' AS wanted
MATCH (entity:Entity) WHERE entity.graphres_id IS NOT NULL AND wanted IN ['', entity.id, entity.name]
WITH entity ORDER BY entity.mentions DESC, entity.id LIMIT 1
MATCH (entity)<-[refers:REFERS_TO]-(mention:Mention)<-[lists:LISTS]-(report:Report)
RETURN entity, refers, mention, lists, report,
       [link = (mention)-[:SAME]->() | link] AS links, [link = (mention)-[:DECIDED]-() | link] AS decisions
ORDER BY mention.report, mention.id LIMIT 100
