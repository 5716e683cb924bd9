// Give the entities with $ids the relations of their mentions. `support` counts the mentions behind a relation.
// Where reports disagree about two entities, a fact beats a guess, and then the majority wins.
// The steps are list expressions, or the planner, which has no counts of this transaction's edges, would scan them all.
UNWIND $ids AS id
MATCH (entity:Entity {graphres_id: id})
USING INDEX SEEK entity:Entity(graphres_id)
CALL (entity) {
  UNWIND [(entity)<-[:REFERS_TO]-(mention) | mention] AS mention
  UNWIND [(mention)-[relation]->() WHERE relation.kind IS NOT NULL | relation] AS relation
  WITH endNode(relation) AS relative, type(relation) AS type, relation.kind AS kind, relation.confidence AS sure
  WITH [(relative)-[:REFERS_TO]->(other) | other][0] AS other, type, kind, count(*) AS support, max(sure) AS confidence
  WHERE other <> entity
  RETURN other, max([confidence, support, type, kind]) AS best
}
CREATE (entity)-[:$(best[2]) {kind: best[3], support: best[1], confidence: best[0]}]->(other)
