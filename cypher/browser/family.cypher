// A merged family: up to 30 people, with their parents and spouses.
// Put an entity's id or name between the quotes, or leave them empty for the one with the most mentions.
WITH '' AS wanted
MATCH (start:Entity) WHERE start.graphres_id IS NOT NULL AND wanted IN ['', start.id, start.name]
WITH start ORDER BY start.mentions DESC, start.id LIMIT 1
MATCH path = (start)-[:MOTHER|FATHER|PARENT|SPOUSE|FORMER_SPOUSE*0..4]-(person:Entity)
WHERE all(tie IN relationships(path) WHERE tie.confidence > 0.5)
WITH person, min(length(path)) AS steps ORDER BY steps, person.id LIMIT 30
WITH collect(person) AS family
UNWIND family AS person
// Each couple is joined once, and a guessed parent is left out where a surer one is known.
RETURN person,
       [(person)-[tie:MOTHER|FATHER|PARENT]->(parent) WHERE parent IN family AND tie.confidence > 0.5 AND NOT EXISTS {
         (person)-[surer]->() WHERE type(surer) = type(tie) AND surer.kind = tie.kind AND surer.confidence > tie.confidence
       } | tie] AS parents,
       [(person)-[tie:SPOUSE|FORMER_SPOUSE]->(spouse)
         WHERE spouse IN family AND tie.confidence > 0.5 AND person.id < spouse.id | tie] AS spouses
