// The entity of each mention whose id lies from $first to before $last.
MATCH (mention:Mention)
USING INDEX SEEK mention:Mention(graphres_id)
WHERE $first <= mention.graphres_id < $last
UNWIND [(mention)-[:REFERS_TO]->(entity) | entity] AS entity
RETURN collect([mention.report, mention.id, entity.graphres_id, mention.name, entity.name]) AS rows
