// The mentions whose ids lie from $first to before $last.
MATCH (mention:Mention)
USING INDEX SEEK mention:Mention(graphres_id)
WHERE $first <= mention.graphres_id < $last
RETURN collect(mention {.*, graphres_relatives: null}) AS mentions
