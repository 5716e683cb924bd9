// Delete a client's edges, in whose place the normalized relations go. Takes $edges: element ids, as [start, edge].
UNWIND $edges AS row
MATCH (start)
WHERE elementId(start) = row[0]
UNWIND [(start)-[edge]->() WHERE elementId(edge) = row[1] | edge] AS edge
DELETE edge
