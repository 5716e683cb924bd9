// Give the entities with $ids the relations of their mentions. `support` counts the reports behind a relation.
// Where reports disagree about two entities, a fact beats a guess, and then the majority wins.
UNWIND $ids AS id
MATCH (entity:Entity {graphres_id: id})
CALL (entity) {
  MATCH (entity)<-[:REFERS_TO]-()-[relation]->(relative)
  WHERE relation.kind IS NOT NULL
  MATCH (relative)-[:REFERS_TO]->(other)
  WHERE other <> entity
  WITH other, type(relation) AS type, relation.kind AS kind, count(*) AS support,
       max(relation.confidence) AS confidence, round(sum(relation.confidence), 3) AS total
  ORDER BY confidence DESC, total DESC, type, kind
  RETURN other, head(collect([type, kind, support, confidence])) AS best
}
CREATE (entity)-[:$(best[0]) {kind: best[1], support: best[2], confidence: best[3]}]->(other)
