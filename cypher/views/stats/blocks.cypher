// The blocks of each mention whose id lies from $first to before $last.
MATCH (mention:Mention)-[:IN_BLOCK]->(block:Block)
WHERE $first <= mention.graphres_id < $last
RETURN collect(mention.graphres_id) AS mentions, collect(block.graphres_id) AS blocks
