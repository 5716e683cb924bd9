// Remove the SAME edges that start at the mentions with $ids.
UNWIND $ids AS id
MATCH (:Mention {graphres_id: id})-[same:SAME]->(other)
WHERE other.graphres_id IS NOT NULL
DELETE same
