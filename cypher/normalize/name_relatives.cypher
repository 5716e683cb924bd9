// Note on each mention of $reports the relation and the sound of the name of each relative, such as "MOTHER MR".
// Candidates then compare two lists, which is several times quicker than a traversal for each pair.
UNWIND $reports AS name
MATCH (start:Report {graphres_id: name})-[:LISTS]->(mention)-[relation]->(relative)
USING INDEX SEEK start:Report(graphres_id)
WHERE relation.kind IS NOT NULL AND relative.graphres_sound IS NOT NULL
WITH mention, collect(DISTINCT type(relation) + ' ' + relative.graphres_sound) AS relatives
SET mention.graphres_relatives = relatives
