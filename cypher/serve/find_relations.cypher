// The element ids of the stored mentions that a client has given a relation of one of $types within their report.
MATCH (mention:Mention)-[edge]->(other)
WHERE type(edge) IN $types AND (edge.kind IS NULL OR edge.origin IS NULL)
WITH mention, other
WHERE mention.graphres_id IS NOT NULL AND other.graphres_id IS NOT NULL AND other:Mention AND other.report = mention.report
RETURN collect(DISTINCT elementId(mention)) AS nodes
