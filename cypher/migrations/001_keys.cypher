// Format 1. A node belongs to graphres if it has a graphres_id, so other data in the database is left alone.
// Statements are separated by semicolons, and each is safe to repeat.
CREATE CONSTRAINT graphres_project IF NOT EXISTS FOR (n:GraphresProject) REQUIRE n.graphres_id IS UNIQUE;
CREATE CONSTRAINT graphres_report IF NOT EXISTS FOR (n:Report) REQUIRE n.graphres_id IS UNIQUE;
CREATE CONSTRAINT graphres_mention IF NOT EXISTS FOR (n:Mention) REQUIRE n.graphres_id IS UNIQUE;
CREATE CONSTRAINT graphres_block IF NOT EXISTS FOR (n:Block) REQUIRE n.graphres_id IS UNIQUE;
CREATE CONSTRAINT graphres_entity IF NOT EXISTS FOR (n:Entity) REQUIRE n.graphres_id IS UNIQUE;
CREATE CONSTRAINT graphres_retired IF NOT EXISTS FOR (n:RetiredEntity) REQUIRE n.graphres_id IS UNIQUE;
CREATE CONSTRAINT graphres_decision IF NOT EXISTS FOR (n:GraphresDecision) REQUIRE n.graphres_id IS UNIQUE;
