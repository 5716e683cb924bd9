// The normalized relations of the mentions with $ids, as relations.cypher gives them.
UNWIND $ids AS id
MATCH (mention:Mention {graphres_id: id})-[relation]->(other)
USING INDEX SEEK mention:Mention(graphres_id)
WHERE relation.kind IS NOT NULL
RETURN toLower(type(relation)) AS type,
       collect(id) AS mentions,
       collect(other.graphres_id) AS others,
       collect(relation.confidence) AS confidences
