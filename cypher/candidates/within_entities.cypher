// Every two mentions of one entity. Otherwise a single pair could join two people whose other mentions never met.
// Takes $entities (lists of mention ids). Returns what in_blocks.cypher does.
UNWIND $entities AS ids
CALL (ids) {
  UNWIND ids AS id
  MATCH (start:Mention {graphres_id: id})
  USING INDEX SEEK start:Mention(graphres_id)
  RETURN collect(start.graphres_id) AS members, collect(coalesce(start.graphres_relatives, [])) AS relatives
}
UNWIND range(0, size(members) - 2) AS place
WITH members[place] AS mention, members[place + 1..] AS others, relatives[place] AS own, relatives[place + 1..] AS theirs
RETURN collect(mention) AS mentions, collect(others) AS others,
       collect([names IN theirs | size([name IN own WHERE any(other IN names WHERE other = name)])]) AS shared_relatives
