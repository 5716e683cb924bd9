// The nodes with the internal $ids, as lists for each set of labels.
UNWIND $ids AS id
MATCH (node)
WHERE id(node) = id
RETURN labels(node) AS labels, collect(id) AS ids, collect(properties(node)) AS properties
