// Delete the project's own node, to make room for a restored one.
MATCH (project:GraphresProject {graphres_id: 'project'})
USING INDEX SEEK project:GraphresProject(graphres_id)
DETACH DELETE project
