// The mentions with $ids.
UNWIND $ids AS id
MATCH (mention:Mention {graphres_id: id})
USING INDEX SEEK mention:Mention(graphres_id)
RETURN collect(mention {.*, graphres_relatives: null}) AS mentions
