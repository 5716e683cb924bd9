// The project's profile and the id of its last run, without the rest of its state, which may hold a large model.
MATCH (project:GraphresProject {graphres_id: 'project'})
USING INDEX SEEK project:GraphresProject(graphres_id)
RETURN project.profile AS profile, project.run AS run
