// The parents of the entities with $ids, if they have from two to $most_children children.
UNWIND $ids AS id
MATCH (start:Entity {graphres_id: id})-[:MOTHER|FATHER|PARENT]->(parent)
USING INDEX SEEK start:Entity(graphres_id)
WITH DISTINCT parent
WHERE 2 <= COUNT { (parent)<-[:MOTHER|FATHER|PARENT]-() } <= $most_children
RETURN collect(parent.graphres_id) AS ids
