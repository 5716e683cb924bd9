// The internal ids of graphres's nodes, and with $everything of all others too. An unfinished restore is left out.
MATCH (node)
WHERE ($everything OR node.graphres_id IS NOT NULL) AND NOT node:GraphresDraft
RETURN collect(id(node)) AS ids
