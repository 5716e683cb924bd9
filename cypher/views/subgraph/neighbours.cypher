// The relatives of the entities with $ids. With $companions, also the entities that share a report with them.
UNWIND $ids AS id
MATCH (entity:Entity {graphres_id: id})
USING INDEX SEEK entity:Entity(graphres_id)
WITH [(entity)-[tie]-(other) WHERE tie.support IS NOT NULL | other] AS relatives,
     CASE WHEN $companions
       THEN [(entity)<-[:REFERS_TO]-()<-[:LISTS]-()-[:LISTS]->()-[:REFERS_TO]->(other) | other] ELSE []
     END AS companions
UNWIND relatives + companions AS other
RETURN collect(DISTINCT other.graphres_id) AS ids
