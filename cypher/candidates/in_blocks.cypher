// Every two mentions that share one of the blocks with $ids, from different reports unless $allow_duplicates or
// their report is among $duplicates_in.
// Each of `mentions` has a list of `others`, and for each of those the number of relatives that have the same relation
// to both and a name that sounds the same. A list for each mention is several times quicker than a row for each pair.
UNWIND $ids AS id
MATCH (start:Block {graphres_id: id})
USING INDEX SEEK start:Block(graphres_id)
CALL (start) {
  MATCH (start)<-[:IN_BLOCK]-(mention)
  WITH mention, $allow_duplicates OR mention.report IN $duplicates_in AS alone
  WITH mention, CASE WHEN alone THEN mention.graphres_id ELSE mention.report END AS report ORDER BY report
  RETURN collect(report) AS reports, collect(mention.graphres_id) AS ids,
         collect(coalesce(mention.graphres_relatives, [])) AS relatives
}
CALL (reports) {
  UNWIND range(0, size(reports) - 1) AS place
  RETURN reports[place] AS report, collect(place) AS places, max(place) + 1 AS next
}
UNWIND places AS place
WITH ids[place] AS mention, ids[next..] AS others, relatives[place] AS own, relatives[next..] AS theirs
RETURN collect(mention) AS mentions, collect(others) AS others,
       collect([names IN theirs | size([name IN own WHERE any(other IN names WHERE other = name)])]) AS shared_relatives
