// Commit $count transactions that together change nothing. $count must be even.
UNWIND range(1, $count) AS number
CALL (number) {
  MATCH (project:GraphresProject {graphres_id: 'project'})
  USING INDEX SEEK project:GraphresProject(graphres_id)
  SET project.padding = CASE number % 2 WHEN 1 THEN true END
} IN TRANSACTIONS OF 1 ROW
