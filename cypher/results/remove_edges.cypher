// Remove the relations with the element ids $edges.
UNWIND $edges AS id
MATCH ()-[edge]->() WHERE elementId(edge) = id
DELETE edge
