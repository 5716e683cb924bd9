// Reserve $count ids for new mentions and return the first. The last result is out of date from here on.
MATCH (project:GraphresProject {graphres_id: 'project'})
SET project.next_mention = coalesce(project.next_mention, 0) + $count, project.resolved = false
RETURN project.next_mention - $count AS first
