// Lock $nodes (element ids) against other writers, and clear the errors of an earlier attempt.
UNWIND $nodes AS id
MATCH (node)
WHERE elementId(node) = id
SET node.graphres_error = ''
REMOVE node.graphres_error
