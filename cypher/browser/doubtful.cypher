// The 15 weakest links that score under 0.9. The Table tab has the keys for `graphres explain` and `graphres decide`.
// Put an entity's id or name between the quotes, or leave them empty for all entities.
WITH '' AS wanted
MATCH (mention:Mention)-[same:SAME]->(other:Mention) WHERE same.score < 0.9
MATCH (mention)-[:REFERS_TO]->(entity:Entity) WHERE wanted IN ['', entity.id, entity.name]
RETURN same.score AS score, mention.report AS report, mention.id AS id, other.report AS other_report,
       other.id AS other_id, mention, same, other
ORDER BY score, report, id, other_report, other_id LIMIT 15
