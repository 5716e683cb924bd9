// Store retired ids. Takes $retired, a list of [id, successor, mention ids]. One without mentions is in use again.
// The FORMERLY edges let the id come back when those mentions part from its successor.
UNWIND $retired AS row
CALL (row) {
  MATCH (old:RetiredEntity {graphres_id: row[0]})
  USING INDEX SEEK old:RetiredEntity(graphres_id)
  DETACH DELETE old
}
WITH collect(CASE WHEN size(row[2]) > 0 THEN row END) AS rows
UNWIND rows AS row
CREATE (retired:RetiredEntity {graphres_id: row[0], successor: row[1]})
WITH retired, row
UNWIND row[2] AS id
MATCH (mention:Mention {graphres_id: id})
USING INDEX SEEK mention:Mention(graphres_id)
CREATE (mention)-[:FORMERLY]->(retired)
