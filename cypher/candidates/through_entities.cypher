// Block again: if two mentions are one entity, their mothers are candidates, and so are their sons, and so on.
// Takes $entities (lists of mention ids) and $largest_block. Returns what in_blocks.cypher does.
UNWIND range(0, size($entities) - 1) AS entity
UNWIND $entities[entity] AS id
MATCH (start:Mention {graphres_id: id})-[relation:MOTHER|FATHER|PARENT|SPOUSE|DAUGHTER|SON|CHILD]->(relative)
USING INDEX SEEK start:Mention(graphres_id)
WITH entity, type(relation) AS type, relative.report AS report,
     collect([relative.graphres_id, coalesce(relative.graphres_relatives, [])]) AS members
WITH entity, type, collect(members) AS reports, sum(size(members)) AS size
WHERE size <= $largest_block
UNWIND range(0, size(reports) - 2) AS position
UNWIND reports[position + 1..] AS others
UNWIND reports[position] AS one
UNWIND others AS other
RETURN collect(one[0] * 2147483648 + other[0]) AS pairs,
       collect(size([relative IN one[1] WHERE relative IN other[1]])) AS shared_relatives
