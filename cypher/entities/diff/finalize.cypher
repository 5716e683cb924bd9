// Remove the records with $ids, and make the other drafts the project's diff.
MATCH (project:GraphresProject {graphres_id: 'project'})
USING INDEX SEEK project:GraphresProject(graphres_id)
UNWIND [(project)-[:RECORDS]->(record) | record] AS record
WITH record, record.graphres_id IN $ids AS outdated
SET record.stage = CASE record.stage WHEN 'draft' THEN 'final' ELSE record.stage END
WITH record
WHERE outdated
DETACH DELETE record
