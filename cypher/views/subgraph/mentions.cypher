// The mentions of the entities with $ids, each with its entity, and its relations, links and decisions as
// [type, id of the other mention, properties].
UNWIND $ids AS id
MATCH (entity:Entity {graphres_id: id})
USING INDEX SEEK entity:Entity(graphres_id)
UNWIND [(entity)<-[:REFERS_TO]-(mention) | mention] AS mention
RETURN collect([
  mention {.*, graphres_relatives: null},
  id,
  [(mention)-[tie]->(other) WHERE tie.kind IS NOT NULL OR type(tie) IN ['SAME', 'DECIDED'] |
    [type(tie), other.graphres_id, properties(tie)]]
]) AS rows
