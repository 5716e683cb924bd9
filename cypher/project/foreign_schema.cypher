// The indexes that neither graphres nor Neo4j itself made. In Community Edition, each constraint has one.
SHOW INDEXES YIELD name, type
WHERE type <> 'LOOKUP' AND NOT name STARTS WITH 'graphres_'
RETURN name
