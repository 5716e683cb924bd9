// The relations between entities.
MATCH (entity:Entity)-[relation]->(other:Entity)
WHERE entity.graphres_id IS NOT NULL AND relation.support IS NOT NULL
RETURN collect([
  entity.graphres_id, toLower(type(relation)), other.graphres_id, relation.kind, relation.support, relation.confidence
]) AS rows
