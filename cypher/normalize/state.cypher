// Store the relations that reports state. Takes $kinds (profiles/kinship.toml), $sides (the side of the family
// that a parent of each sex stands for) and $rows, a list of [mention id, other id, kind, sex, side, term, listed].
UNWIND $rows AS row
MATCH (mention:Mention {graphres_id: row[0]}), (other:Mention {graphres_id: row[1]})
WITH mention, other, row, row[2] AS kind, coalesce(row[3], other.graphres_sex, '') AS sex
CREATE (mention)-[:$($kinds[kind].types[sex]) {
  kind: kind,
  side: CASE kind WHEN 'parent' THEN $sides[sex] WHEN 'child' THEN $sides[coalesce(mention.graphres_sex, '')] ELSE row[4] END,
  origin: 'stated',
  confidence: 1.0,
  term: row[5],
  listed: row[6]
}]->(other)
