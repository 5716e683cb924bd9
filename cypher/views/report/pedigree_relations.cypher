// What places the mentions with $ids in a pedigree: their likely relations of the $kinds, and all that were stated.
UNWIND $ids AS id
MATCH (mention:Mention {graphres_id: id})
USING INDEX SEEK mention:Mention(graphres_id)
UNWIND [(mention)-[tie]->() WHERE tie.confidence > 0.5 AND (tie.kind IN $kinds OR tie.origin = 'stated') | tie] AS tie
RETURN collect([id, endNode(tie).graphres_id, tie.kind, toLower(type(tie)), tie.side, tie.confidence]) AS rows
