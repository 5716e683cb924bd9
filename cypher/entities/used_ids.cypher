// Those of $ids that an entity has or once had.
UNWIND $ids AS id
OPTIONAL MATCH (entity:Entity {graphres_id: id})
USING INDEX SEEK entity:Entity(graphres_id)
OPTIONAL MATCH (retired:RetiredEntity {graphres_id: id})
USING INDEX SEEK retired:RetiredEntity(graphres_id)
RETURN collect(entity.graphres_id) AS living, collect(retired.graphres_id) AS retired
