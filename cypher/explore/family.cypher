// The entity with the most mentions, and its close family.
MATCH (start:Entity) WITH start ORDER BY start.mentions DESC, start.id LIMIT 1
MATCH (start)-[:MOTHER|FATHER|PARENT|SPOUSE|FORMER_SPOUSE*0..3]-(person:Entity)
RETURN DISTINCT person LIMIT 40
