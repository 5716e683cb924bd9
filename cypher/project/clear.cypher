// Remove all that graphres stored, except the project's own node.
MATCH (node:Report|Mention|Block|Entity|GraphresChange|RetiredEntity|GraphresDecision|GraphresDiff)
WHERE node.graphres_id IS NOT NULL
DETACH DELETE node
