// The entities of $hits, a list of [mention id, likeness], each with its best mention: the $limit best, the larger
// first among equals. A mention that is not resolved yet stands for itself.
UNWIND $hits AS hit
MATCH (mention:Mention {graphres_id: hit[0]})
USING INDEX SEEK mention:Mention(graphres_id)
WITH mention, hit[1] AS likeness, [(mention)-[:REFERS_TO]->(entity) | entity][0] AS entity
ORDER BY likeness DESC, mention.report, mention.id
WITH entity, CASE WHEN entity IS NULL THEN mention END AS alone, collect(mention)[0] AS mention, max(likeness) AS likeness
ORDER BY likeness DESC, coalesce(entity.mentions, 1) DESC, mention.report, mention.id
LIMIT $limit
WITH entity, mention, likeness, coalesce(entity, mention) AS node
RETURN properties(entity) AS entity, mention {.*, graphres_relatives: null} AS mention, likeness,
       [(node)-[relation]->(other) WHERE relation.confidence > 0.5 AND other.name <> toString(other.graphres_id) |
         {type: type(relation), name: other.name, support: coalesce(relation.support, 1)}] AS relatives
