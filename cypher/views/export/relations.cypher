// The normalized relations of the mentions whose ids lie from $first to before $last.
MATCH (mention:Mention)-[relation]->(other)
USING INDEX SEEK mention:Mention(graphres_id)
WHERE $first <= mention.graphres_id < $last AND relation.kind IS NOT NULL
RETURN collect([
  mention.report, mention.id, toLower(type(relation)), other.id, relation.origin, relation.confidence, relation.kind
]) AS rows
