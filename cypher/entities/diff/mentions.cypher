// The keys and names of the mentions with $ids.
UNWIND $ids AS id
MATCH (mention:Mention {graphres_id: id})
USING INDEX SEEK mention:Mention(graphres_id)
RETURN collect([id, mention.report, mention.id, mention.name]) AS rows
