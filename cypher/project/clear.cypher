// Remove all that graphres stored, except the project's own node.
MATCH (node:Report|Mention|Block|Entity)
WHERE node.graphres_id IS NOT NULL
DETACH DELETE node
