// Forget the changes with $ids, which a run has seen.
MATCH (change:GraphresChange)
WHERE change.graphres_id IN $ids
DELETE change
