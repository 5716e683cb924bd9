// The records of changes to entities. Only those whose stage is among $stages come with their rows.
MATCH (project:GraphresProject {graphres_id: 'project'})
USING INDEX SEEK project:GraphresProject(graphres_id)
UNWIND [(project)-[:RECORDS]->(record) | record] AS record
RETURN record.graphres_id AS id, record.stage AS stage,
       CASE WHEN record.stage IN $stages THEN [record.changes, record.mentions, record.before, record.after] END AS rows
