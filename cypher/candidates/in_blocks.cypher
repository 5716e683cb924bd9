// Every two mentions that share one of the blocks with $ids, from different reports unless $allow_duplicates.
// A pair comes packed in one integer, id * 2^31 + other id, with the number of relatives that have the same
// relation to both and a name that sounds the same (graphres_relatives).
UNWIND $ids AS id
MATCH (start:Block {graphres_id: id})<-[:IN_BLOCK]-(mention)
USING INDEX SEEK start:Block(graphres_id)
WITH id, CASE WHEN $allow_duplicates THEN mention.graphres_id ELSE mention.report END AS report,
     [mention.graphres_id, coalesce(mention.graphres_relatives, [])] AS member
WITH id, report, collect(member) AS members
WITH id, collect(members) AS reports
UNWIND range(0, size(reports) - 2) AS position
UNWIND reports[position + 1..] AS others
UNWIND reports[position] AS one
UNWIND others AS other
RETURN collect(one[0] * 2147483648 + other[0]) AS pairs,
       collect(size([relative IN one[1] WHERE relative IN other[1]])) AS shared_relatives
