// Note on each mention of $reports the relation and the sound of the name of each relative, such as "MOTHER MR".
// Loading has noted those that were stated or inverted (readers/edges.py), and this follows imputation.
UNWIND $reports AS name
MATCH (start:Report {graphres_id: name})-[:LISTS]->(mention)-[relation]->(relative)
USING INDEX SEEK start:Report(graphres_id)
WHERE mention.graphres_id IS NOT NULL AND relation.kind IS NOT NULL AND relative.graphres_sound IS NOT NULL
WITH mention, collect(DISTINCT type(relation) + ' ' + relative.graphres_sound) AS relatives
SET mention.graphres_relatives = relatives
