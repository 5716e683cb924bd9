// The supplied evidence of the mentions whose ids lie from $first to before $last.
MATCH (mention:Mention)-[evidence:EVIDENCE]->(other)
USING INDEX SEEK mention:Mention(graphres_id)
WHERE $first <= mention.graphres_id < $last
RETURN collect(mention.graphres_id) AS mentions, collect(other.graphres_id) AS others, collect(properties(evidence)) AS values
