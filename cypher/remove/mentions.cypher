// Those of $reports that are stored, each with the ids of its mentions.
UNWIND $reports AS name
MATCH (report:Report {graphres_id: name})
USING INDEX SEEK report:Report(graphres_id)
RETURN name, [(report)-[:LISTS]->(mention) WHERE mention.graphres_id IS NOT NULL | mention.graphres_id] AS ids
