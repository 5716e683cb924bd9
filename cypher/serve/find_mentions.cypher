// The element ids of the mentions that a client wrote for graphres: they have a report and an id, or a Report with a
// name lists them.
MATCH (mention:Mention)
WHERE mention.graphres_id IS NULL
  AND ((mention.report IS NOT NULL AND mention.id IS NOT NULL)
    OR any(report IN [(mention)<-[:LISTS]-(lister) | lister] WHERE report:Report AND report.name IS NOT NULL))
RETURN collect(elementId(mention)) AS nodes
