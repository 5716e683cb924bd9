// The entity with $id, the ids of its mentions, and its relatives.
MATCH (entity:Entity {graphres_id: $id})
USING INDEX SEEK entity:Entity(graphres_id)
RETURN properties(entity) AS entity,
       [(entity)<-[:REFERS_TO]-(mention) | mention.graphres_id] AS mentions,
       [(entity)-[relation]->(other) WHERE relation.support IS NOT NULL |
         relation {.*, type: type(relation), other: other {.graphres_id, .name, .born, .died}}] AS relatives
