// Relate entities. Takes $edges, a list of [element id, element id, type, kind, support, confidence, degree].
// Only derived siblings have a degree.
UNWIND $edges AS edge
MATCH (entity) WHERE elementId(entity) = edge[0]
MATCH (other) WHERE elementId(other) = edge[1]
CREATE (entity)-[:$(edge[2]) {
  kind: edge[3],
  support: edge[4],
  confidence: edge[5],
  degree: edge[6],
  origin: CASE WHEN edge[6] IS NOT NULL THEN 'derived' END
}]->(other)
