// How many reports, mentions and entities the project has.
RETURN COUNT { MATCH (n:Report) WHERE n.graphres_id IS NOT NULL } AS reports,
       COUNT { MATCH (n:Mention) WHERE n.graphres_id IS NOT NULL } AS mentions,
       COUNT { MATCH (n:Entity) WHERE n.graphres_id IS NOT NULL } AS entities
