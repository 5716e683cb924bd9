// The entities with $ids, each with its relations as [type, id of the relative, properties].
UNWIND $ids AS id
MATCH (entity:Entity {graphres_id: id})
USING INDEX SEEK entity:Entity(graphres_id)
RETURN collect([
  properties(entity),
  [(entity)-[tie]->(other) WHERE tie.support IS NOT NULL | [type(tie), other.graphres_id, properties(tie)]]
]) AS rows
