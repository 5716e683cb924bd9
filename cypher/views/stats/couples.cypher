// How many couples have each number of children. A couple is a mother and a father with a child in common.
MATCH (child:Entity)-[:MOTHER]->()
WHERE child.graphres_id IS NOT NULL
WITH DISTINCT child
// A child whose mother was split into two entities counts once, for the better attested of them.
CALL (child) {
  MATCH (mother)<-[one:MOTHER {kind: 'parent'}]-(child)-[other:FATHER {kind: 'parent'}]->(father)
  WHERE one.confidence > 0.5 AND other.confidence > 0.5
  RETURN mother, father
  ORDER BY one.support + other.support DESC, mother.graphres_id, father.graphres_id
  LIMIT 1
}
WITH mother, father, count(*) AS children
RETURN children, count(*) AS couples
