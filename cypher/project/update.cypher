// Change the project's settings. Takes $settings, a map in which null removes a setting.
MERGE (project:GraphresProject {graphres_id: 'project'})
SET project += $settings
