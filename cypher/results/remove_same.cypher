// Remove the SAME edges that start at the mentions with $ids.
UNWIND $ids AS id
MATCH (start:Mention {graphres_id: id})-[same:SAME]->(other)
USING INDEX SEEK start:Mention(graphres_id)
WHERE other.graphres_id IS NOT NULL
DELETE same
