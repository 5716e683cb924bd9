// How many nodes and relationships the database has.
CALL () { MATCH (node) RETURN count(node) AS nodes }
CALL () { MATCH ()-[edge]->() RETURN count(edge) AS edges }
RETURN nodes, edges
