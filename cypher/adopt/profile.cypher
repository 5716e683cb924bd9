// The project's profile, without the rest of its state, which may hold a large model.
MATCH (project:GraphresProject {graphres_id: 'project'})
USING INDEX SEEK project:GraphresProject(graphres_id)
RETURN project.profile AS profile
