// Replace the properties of stored mentions. Takes $mentions, a list of maps with graphres_id.
UNWIND $mentions AS properties
MATCH (mention:Mention {graphres_id: properties.graphres_id})
USING INDEX SEEK mention:Mention(graphres_id)
SET mention = properties
