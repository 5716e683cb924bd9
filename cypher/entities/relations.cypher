// The relations that entities should have, by their mentions, and those that they have. Takes $ids, one mention of each.
// `support` counts the mentions behind a relation. Where reports disagree, a fact beats a guess, then the majority wins.
// The steps are list expressions, or the planner, which has no counts of this transaction's edges, would scan them all.
UNWIND $ids AS id
MATCH (start:Mention {graphres_id: id})
USING INDEX SEEK start:Mention(graphres_id)
UNWIND [(start)-[:REFERS_TO]->(entity) | entity] AS entity
WITH entity, elementId(entity) AS own
CALL (entity, own) {
  UNWIND [(entity)<-[:REFERS_TO]-(mention) | mention] AS mention
  UNWIND [(mention)-[relation:!SAME&!REFERS_TO&!IN_BLOCK]->() | relation] AS relation
  WITH endNode(relation) AS relative, type(relation) AS type, relation.kind AS kind, relation.confidence AS sure
  WHERE kind IS NOT NULL
  WITH [(relative)-[:REFERS_TO]->(other) | other][0] AS other, type, kind, count(*) AS support, max(sure) AS confidence
  WHERE other <> entity
  WITH other, max([confidence, support, type, kind]) AS best
  RETURN collect([own, elementId(other), best[2], best[3], best[1], best[0], null]) AS wanted
}
RETURN own AS entity, wanted,
       [(entity)-[edge]->(other) WHERE edge.support IS NOT NULL AND edge.origin IS NULL |
         [own, elementId(other), type(edge), edge.kind, edge.support, edge.confidence, null, elementId(edge)]] AS stored
