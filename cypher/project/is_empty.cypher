// Whether the database has no node other than the project's own.
RETURN NOT EXISTS { MATCH (node) WHERE NOT node:GraphresProject OR EXISTS { (node)--() } } AS vacant
