// The entity of each mention whose id lies from $first to before $last.
MATCH (mention:Mention)-[:REFERS_TO]->(entity:Entity)
WHERE $first <= mention.graphres_id < $last
RETURN collect(mention.graphres_id) AS mentions, collect(entity.graphres_id) AS entities
