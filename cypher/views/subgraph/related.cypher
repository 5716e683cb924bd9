// Whether any entity has a relative.
RETURN EXISTS {
  MATCH (entity:Entity)
  USING INDEX SEEK entity:Entity(graphres_id)
  WHERE entity.graphres_id >= '' AND size([(entity)-[tie]->() WHERE tie.support IS NOT NULL | 1]) > 0
} AS found
