// Inversion (Kouki et al. 2017, section III): if B is A's mother, A is B's son or daughter.
// This follows imputation, and readers/edges.py inverts what is stated. Takes $reports and $kinds.
UNWIND $reports AS name
MATCH (start:Report {graphres_id: name})-[:LISTS]->(mention)
USING INDEX SEEK start:Report(graphres_id)
WHERE mention.graphres_id IS NOT NULL
WITH mention, [(mention)-[own]->(relative) WHERE own.kind IS NOT NULL | relative] AS relatives
MATCH (mention)<-[relation]-(other)
WHERE NOT other IN relatives AND relation.kind IS NOT NULL
WITH mention, other, relation, $kinds[relation.kind].inverse AS kind
CREATE (mention)-[:$($kinds[kind].types[coalesce(other.graphres_sex, '')]) {
  kind: kind,
  side: relation.side,
  origin: 'imputed',
  confidence: relation.confidence
}]->(other)
