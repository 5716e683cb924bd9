// Reserve $count ids for new mentions and return the first.
MATCH (project:GraphresProject {graphres_id: 'project'})
SET project.next_mention = coalesce(project.next_mention, 0) + $count
RETURN project.next_mention - $count AS first
