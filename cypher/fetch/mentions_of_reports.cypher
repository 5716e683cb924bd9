// The mentions of $reports.
UNWIND $reports AS name
MATCH (:Report {graphres_id: name})-[:LISTS]->(mention)
RETURN collect(mention {.*, graphres_relatives: null}) AS mentions
