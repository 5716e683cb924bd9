// The normalized relations of the mentions whose ids lie from $first to before $last, as lists for each type.
MATCH (mention:Mention)-[relation]->(other)
USING INDEX SEEK mention:Mention(graphres_id)
WHERE $first <= mention.graphres_id < $last AND relation.kind IS NOT NULL
RETURN toLower(type(relation)) AS type,
       collect(mention.graphres_id) AS mentions,
       collect(other.graphres_id) AS others,
       collect(relation.confidence) AS confidences
