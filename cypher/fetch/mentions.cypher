// The mentions whose ids lie from $first to before $last.
MATCH (mention:Mention)
WHERE $first <= mention.graphres_id < $last
RETURN collect(mention {.*, graphres_relatives: null}) AS mentions
