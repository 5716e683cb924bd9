// The entity of each mention whose id lies from $first to before $last.
MATCH (mention:Mention)-[:REFERS_TO]->(entity:Entity)
WHERE $first <= mention.graphres_id < $last
RETURN collect([mention.report, mention.id, entity.graphres_id, mention.name, entity.name]) AS rows
