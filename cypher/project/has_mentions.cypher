// Whether the project has any mention.
RETURN EXISTS { MATCH (n:Mention) WHERE n.graphres_id IS NOT NULL } AS found
