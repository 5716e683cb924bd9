// Totals that change when a client writes a report. Neo4j keeps each of them as a counter, so nothing is scanned.
CALL () { MATCH (node:Report) RETURN count(node) AS reports }
CALL () { MATCH (node:Mention) RETURN count(node) AS mentions }
CALL () { MATCH ()-[edge:LISTS]->() RETURN count(edge) AS listed }
CALL () { MATCH (:Mention)-[edge]->() RETURN count(edge) AS edges }
RETURN [reports, mentions, listed] AS nodes, edges
