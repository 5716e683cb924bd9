// How many pairs of derived siblings there are of each degree.
MATCH (entity:Entity)-[relation:SISTER|BROTHER|SIBLING {origin: 'derived'}]->(other)
WHERE entity.graphres_id < other.graphres_id
RETURN relation.degree AS degree, count(*) AS pairs
