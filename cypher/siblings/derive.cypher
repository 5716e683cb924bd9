// Make siblings of the children of the entities with $ids, where no relation joins them yet (Rahmani et al. 2016,
// section 8.1.2). Takes $types, the relationship type for each sex. A child's parents are read once for each family.
UNWIND $ids AS id
MATCH (parent:Entity {graphres_id: id})
USING INDEX SEEK parent:Entity(graphres_id)
CALL (parent) {
  MATCH (parent)<-[link:MOTHER|FATHER|PARENT {kind: 'parent'}]-(child)
  WHERE link.confidence > 0.5
  WITH collect({
    node: child,
    related: [(child)-->(relative) | relative],
    type: $types[coalesce(child.sex, '')],
    parents: [(child)-[own:MOTHER|FATHER|PARENT {kind: 'parent'}]->(elder) WHERE own.confidence > 0.5 |
      {node: elder, type: type(own), name: elder.name, support: own.support, confidence: own.confidence}]
  }) AS children
  UNWIND children AS one
  UNWIND [other IN children WHERE other.node <> one.node AND NOT other.node IN one.related] AS other
  UNWIND one.parents AS ours
  UNWIND other.parents AS theirs
  WITH one.node AS entity, other.node AS sibling, other.type AS type, ours, theirs, ours.node = theirs.node AS shared
  WITH entity, sibling, type,
       collect(CASE WHEN shared THEN ours.type END) AS alike,
       // Two mothers with one name are more likely one woman whom the matching missed.
       collect(CASE WHEN ours.type = theirs.type AND ours.name <> theirs.name THEN ours.type END) AS unlike,
       max(CASE WHEN NOT shared THEN 0 WHEN ours.support < theirs.support THEN ours.support ELSE theirs.support END) AS support,
       max(CASE WHEN shared THEN ours.confidence * theirs.confidence END) AS confidence
  WITH entity, sibling, type, support, confidence,
       CASE
         WHEN size(alike) > 1 AND NOT (alike[0] <> 'PARENT' AND all(each IN alike WHERE each = alike[0])) THEN 'full'
         WHEN any(each IN unlike WHERE each <> 'PARENT' AND NOT each IN alike) THEN 'half'
         ELSE 'unknown'
       END AS degree
  CREATE (entity)-[:$(type) {
    kind: CASE degree WHEN 'half' THEN 'half sibling' ELSE 'sibling' END,
    origin: 'derived',
    degree: degree,
    support: support,
    confidence: round(confidence, 3)
  }]->(sibling)
}
