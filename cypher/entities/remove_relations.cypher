// Remove relations. Takes $edges, a list of [an entity's element id, the element ids of edges that start at it].
UNWIND $edges AS row
MATCH (entity) WHERE elementId(entity) = row[0]
UNWIND [(entity)-[edge]->() WHERE elementId(edge) IN row[1] | edge] AS edge
DELETE edge
