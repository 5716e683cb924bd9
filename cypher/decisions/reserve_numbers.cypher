// Reserve $count numbers for new decisions and return the first. Writing the counter locks it, so that writers of
// decisions take turns.
MERGE (counter:GraphresDecision {graphres_id: 'counter'})
SET counter.last = coalesce(counter.last, 0) + $count
RETURN counter.last - $count + 1 AS first
