// Record changes to entities. Takes $stage and $columns: lists of the kinds of change, of mention ids, and of the ids
// of their entities before and after.
MATCH (project:GraphresProject {graphres_id: 'project'})
USING INDEX SEEK project:GraphresProject(graphres_id)
CREATE (project)-[:RECORDS]->(:GraphresDiff {
  graphres_id: randomUUID(), stage: $stage,
  changes: $columns.change, mentions: $columns.mention, before: $columns.before, after: $columns.after
})
