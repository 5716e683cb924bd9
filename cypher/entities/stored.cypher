// The entities of the mentions with $ids, and the retired ids that those mentions once had.
UNWIND $ids AS id
MATCH (mention:Mention {graphres_id: id})
USING INDEX SEEK mention:Mention(graphres_id)
UNWIND [(mention)-[:REFERS_TO|FORMERLY]->(entity) | entity] AS entity
WITH entity, collect(id) AS members
RETURN collect([
  entity.graphres_id, members, entity:Entity, entity.mentions, entity.graphres_checksum, entity.conflicts IS NOT NULL,
  entity.name, entity.successor
]) AS rows
