// Remove the mentions with $ids, and all that was derived from them. An entity that has other mentions keeps nothing
// but its id and those. They and its relatives are noted as changed, so the next run builds it again.
UNWIND $ids AS id
MATCH (mention:Mention {graphres_id: id})
USING INDEX SEEK mention:Mention(graphres_id)
WITH mention, [(mention)-[:REFERS_TO]->(entity:Entity) | entity][0] AS entity
WITH entity, collect(mention) AS removed
WITH entity, removed, entity.graphres_id AS id, entity.conflicts AS conflicts,
     coalesce([(entity)<-[:REFERS_TO]-(member) WHERE NOT member IN removed | member.graphres_id], []) AS survivors
CALL (entity) {
  UNWIND [(entity)-[edge]-() WHERE edge.support IS NOT NULL | edge] AS edge
  WITH edge, CASE entity WHEN startNode(edge) THEN endNode(edge) ELSE startNode(edge) END AS relative
  RETURN collect(edge) AS edges,
         collect(DISTINCT CASE WHEN edge.origin IS NULL THEN relative END) AS relatives,
         collect(CASE WHEN edge:MOTHER|FATHER|PARENT AND relative = startNode(edge) THEN relative END) AS children
}
CALL (children) {
  UNWIND children AS child
  UNWIND [(child)-[edge:SISTER|BROTHER|SIBLING]-() WHERE edge.origin = 'derived' | edge] AS edge
  RETURN collect(edge) AS siblings
}
CALL (removed, survivors) {
  UNWIND CASE size(survivors) WHEN 0 THEN removed ELSE [] END AS mention
  UNWIND [(mention)-[:FORMERLY]->(retired) | retired] AS retired
  RETURN collect(retired) AS retired
}
WITH count(conflicts) AS conflicts, collect({
  entity: entity, id: id, survivors: survivors, edges: edges + siblings,
  mentions: [mention IN removed WHERE entity IS NOT NULL | mention.graphres_id],
  nodes: removed + retired + CASE size(survivors) WHEN 0 THEN [entity] ELSE [] END,
  noted: survivors + [relative IN relatives |
    reduce(least = null, own IN [(relative)<-[:REFERS_TO]-(member) | member.graphres_id] |
      CASE WHEN least < own THEN least ELSE own END)]
}) AS groups
CALL (groups) {
  UNWIND groups AS group
  UNWIND group.noted AS id
  RETURN collect(DISTINCT id) AS noted
}
CALL (groups) {
  UNWIND groups AS group
  UNWIND group.mentions AS mention
  RETURN collect(mention) AS mentions, collect(group.id) AS before
}
FOREACH (group IN groups |
  FOREACH (edge IN group.edges | DELETE edge)
  FOREACH (entity IN CASE size(group.survivors) WHEN 0 THEN [] ELSE [group.entity] END |
    SET entity = {graphres_id: group.id, id: group.id, name: group.id, mentions: size(group.survivors)})
  FOREACH (node IN group.nodes | DETACH DELETE node))
WITH conflicts, noted, mentions, before
WHERE size(mentions) > 0
MATCH (project:GraphresProject {graphres_id: 'project'})
USING INDEX SEEK project:GraphresProject(graphres_id)
SET project.conflicts = project.conflicts - conflicts
CREATE (:GraphresChange {graphres_id: randomUUID(), kind: 'reports', mentions: noted})
CREATE (project)-[:RECORDS]->(:GraphresDiff {
  graphres_id: randomUUID(), stage: 'removed',
  changes: [mention IN mentions | 'removed'], mentions: mentions, before: before, after: [mention IN mentions | '']
})
