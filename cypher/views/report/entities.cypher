// The entities of the mentions with $ids.
UNWIND $ids AS id
MATCH (mention:Mention {graphres_id: id})
USING INDEX SEEK mention:Mention(graphres_id)
UNWIND [(mention)-[:REFERS_TO]->(entity) | entity] AS entity
RETURN collect([
  id, entity.graphres_id, entity.name, entity.sex, entity.living, entity.born, entity.died, entity.conflicts
]) AS rows
