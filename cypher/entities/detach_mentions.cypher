// Make room for entities that are to be written again. Takes $mentions, a list of [id, whether it leaves its entity].
// They lose their SAME edges. Their entities lose the digest, and are removed if no mention is left.
UNWIND $mentions AS row
MATCH (mention:Mention {graphres_id: row[0]})
USING INDEX SEEK mention:Mention(graphres_id)
UNWIND [(mention)-[edge:SAME|REFERS_TO]->(other) WHERE other.graphres_id IS NOT NULL | edge] AS edge
WITH collect(CASE WHEN row[1] OR type(edge) = 'SAME' THEN edge END) AS edges,
     collect(DISTINCT CASE type(edge) WHEN 'REFERS_TO' THEN endNode(edge) END) AS entities
FOREACH (edge IN edges | DELETE edge)
WITH entities
UNWIND entities AS entity
REMOVE entity.graphres_checksum
WITH entity
WHERE NOT EXISTS { (entity)<-[:REFERS_TO]-() }
DETACH DELETE entity
