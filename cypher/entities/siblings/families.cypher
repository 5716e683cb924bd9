// What decides the derived siblings of the entities with the element ids $ids: their `parents` who have from two to
// $most_children children, the `links` from all those children to their own parents, and the entities that they are
// `related` to already. `stored` are the derived siblings that they have.
UNWIND $ids AS id
MATCH (entity) WHERE elementId(entity) = id
WITH collect(entity) AS entities
CALL (entities) {
  UNWIND entities AS entity
  UNWIND [(entity)-[:MOTHER|FATHER|PARENT]->(parent) | parent] AS parent
  WITH DISTINCT parent
  WITH parent, [(parent)<-[:MOTHER|FATHER|PARENT]-(child) | child] AS children
  WHERE 2 <= size(children) <= $most_children
  RETURN collect(elementId(parent)) AS parents, collect(children) AS families
}
CALL (families) {
  UNWIND families AS children
  UNWIND children AS child
  WITH DISTINCT child
  UNWIND [(child)-[link:MOTHER|FATHER|PARENT]->(parent) WHERE link.kind = 'parent' AND link.confidence > 0.5 |
    [elementId(child), child.sex, elementId(parent), parent.name, type(link), link.support, link.confidence]] AS link
  RETURN collect(link) AS links
}
CALL (entities) {
  UNWIND entities AS entity
  UNWIND [(entity)-[edge]->() | edge] AS edge
  WITH elementId(entity) AS id, elementId(endNode(edge)) AS other, edge,
       edge:SISTER|BROTHER|SIBLING AND coalesce(edge.origin, '') = 'derived' AS derived
  RETURN collect(CASE WHEN NOT derived THEN [id, other] END) AS related,
         collect(CASE WHEN derived THEN
           [id, other, type(edge), edge.kind, edge.support, edge.confidence, edge.degree, elementId(edge)] END) AS stored
}
RETURN parents, links, related, stored
