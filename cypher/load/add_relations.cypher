// Store the relations that reports state, and their inverses. Takes $meanings, a list of [type, map of properties],
// and $reports, a list of [name, rows]. A row is [mention, other, meaning], with mentions by their place in the
// order of graphres_id.
UNWIND $reports AS report
CALL (report) {
  MATCH (start:Report {graphres_id: report[0]})-[:LISTS]->(mention)
  USING INDEX SEEK start:Report(graphres_id)
  WITH mention ORDER BY mention.graphres_id
  RETURN collect(mention) AS mentions
}
UNWIND report[1] AS row
WITH mentions[row[0]] AS mention, mentions[row[1]] AS other, $meanings[row[2]] AS meaning
CREATE (mention)-[relation:$(meaning[0])]->(other)
SET relation = meaning[1]
