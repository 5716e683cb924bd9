// Store the relations that reports state. Takes $kinds (profiles/kinship.toml), $sides (the side of the family that
// a parent of each sex stands for) and $reports, a list of [name, rows]. A row is [mention, other, kind, sex, side,
// term], with mentions by their place in the order of graphres_id. Only a row from a relation table has its term.
UNWIND $reports AS report
CALL (report) {
  MATCH (start:Report {graphres_id: report[0]})-[:LISTS]->(mention)
  USING INDEX SEEK start:Report(graphres_id)
  WITH mention ORDER BY mention.graphres_id
  RETURN collect([mention, coalesce(mention.graphres_sex, '')]) AS mentions
}
UNWIND report[1] AS row
WITH mentions[row[0]][0] AS mention, mentions[row[1]][0] AS other, row,
     mentions[row[0]][1] AS own_sex, coalesce(row[3], mentions[row[1]][1]) AS sex
CREATE (mention)-[:$($kinds[row[2]].types[sex]) {
  kind: row[2],
  side: CASE row[2] WHEN 'parent' THEN $sides[sex] WHEN 'child' THEN $sides[own_sex] ELSE row[4] END,
  origin: 'stated',
  confidence: 1.0,
  term: row[5]
}]->(other)
