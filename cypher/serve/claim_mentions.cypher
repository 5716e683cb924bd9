// Make a client's mentions graphres's, and list them. Takes $reports: [name, list of [element id, id, graphres_id]].
// Returns how many other mentions each report lists, which a client must have added in the meantime.
UNWIND $reports AS row
MERGE (report:Report {graphres_id: row[0]})
SET report.name = row[0]
WITH report, row
CALL (report, row) {
  UNWIND row[1] AS claim
  MATCH (mention)
  WHERE elementId(mention) = claim[0]
  SET mention.report = row[0], mention.id = claim[1], mention.graphres_id = claim[2]
  // MERGE would go through all of a large report's edges for each mention.
  WITH report, mention
  WHERE NOT report IN [(mention)<-[:LISTS]-(lister) | lister]
  CREATE (report)-[:LISTS]->(mention)
}
RETURN sum(size([(report)-[:LISTS]->(other) WHERE other.graphres_id IS NULL AND 'Mention' IN labels(other) | 1])) AS others
