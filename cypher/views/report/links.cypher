// The SAME edges of the mentions whose ids lie from $first to before $last.
MATCH (mention:Mention)
USING INDEX SEEK mention:Mention(graphres_id)
WHERE $first <= mention.graphres_id < $last
UNWIND [(mention)-[same:SAME]->(other) WHERE other.graphres_id IS NOT NULL | [other.graphres_id, same.score]] AS link
RETURN collect([mention.graphres_id, link[0], link[1]]) AS rows
