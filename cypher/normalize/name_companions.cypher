// As name_relatives.cypher, where the relation is being in the same report, as co-authors are. Takes $reports.
UNWIND $reports AS name
MATCH (start:Report {graphres_id: name})-[:LISTS]->(mention)
USING INDEX SEEK start:Report(graphres_id)
WITH name, collect(mention) AS mentions, collect(DISTINCT 'WITH ' + mention.graphres_sound) AS everyone
UNWIND mentions AS mention
SET mention.graphres_relatives = [one IN everyone WHERE one <> 'WITH ' + coalesce(mention.graphres_sound, '')]
