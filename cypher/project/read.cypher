// The project's format version and settings.
MATCH (project:GraphresProject {graphres_id: 'project'})
RETURN properties(project) AS settings
