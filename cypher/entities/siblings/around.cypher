// The entities whose derived siblings can depend on those with the element ids $ids: themselves, their children, and
// all who share a parent with one of these. A parent with more than $most_children children makes no siblings.
UNWIND $ids AS id
MATCH (start) WHERE elementId(start) = id
UNWIND [start] + [(start)<-[:MOTHER|FATHER|PARENT]-(child) | child] AS entity
WITH DISTINCT entity
WITH collect(elementId(entity)) AS near, collect([(entity)-[:MOTHER|FATHER|PARENT]->(parent) | parent]) AS couples
CALL (couples) {
  UNWIND couples AS couple
  UNWIND couple AS parent
  WITH DISTINCT parent
  WITH [(parent)<-[:MOTHER|FATHER|PARENT]-(child) | child] AS children
  WHERE size(children) <= $most_children
  UNWIND children AS child
  WITH DISTINCT child
  RETURN collect(elementId(child)) AS others
}
RETURN near + others AS ids
