// Imputation (Kouki et al. 2017, section III): relate two mentions by way of a third, by the most confident rule.
// Takes $reports, $kinds, $sides, and $rules: for a first and a second kind, a list of {kind, confidence, condition}.
UNWIND $reports AS name
MATCH (start:Report {graphres_id: name})-[:LISTS]->(mention)
USING INDEX SEEK start:Report(graphres_id)
WHERE mention.graphres_id IS NOT NULL
CALL (mention) {
  WITH mention, [(mention)-[own]->(relative) WHERE own.kind IS NOT NULL | relative] + mention AS related
  MATCH (mention)-[first]->(between)
  WITH related, first, between, $rules[coalesce(first.kind, '')] AS next
  WHERE next IS NOT NULL
  MATCH (between)-[second]->(other)
  WHERE NOT other IN related
  UNWIND next[coalesce(second.kind, '')] AS rule
  WITH first, second, other, rule
  WHERE CASE rule.condition
          WHEN 'same side' THEN first.side = second.side
          WHEN 'no side' THEN first.side IS NULL
          WHEN 'other sex' THEN coalesce(mention.graphres_sex <> other.graphres_sex, true)
          ELSE true
        END
  // A parent's parent is on that parent's side. A sibling's grandmother is on the side that the sibling has her.
  WITH other, rule.kind AS kind, rule.confidence * first.confidence * second.confidence AS confidence,
       CASE
         WHEN rule.kind = 'parent' THEN $sides[coalesce(other.graphres_sex, '')]
         WHEN rule.kind IN ['sibling', 'spouse'] THEN null
         WHEN first.kind IN ['parent', 'grandparent', 'aunt or uncle'] THEN first.side
         WHEN first.kind IN ['sibling', 'half sibling'] THEN second.side
       END AS side
  ORDER BY confidence DESC, kind, side
  WITH other, head(collect({kind: kind, confidence: confidence, side: side})) AS best
  RETURN collect(best {.*, other: other}) AS guesses
}
// Everyone has one mother and one father. A known one rules out the guesses, and rival guesses share their confidence.
WITH mention, guesses, [(mention)-[known:MOTHER|FATHER {kind: 'parent'}]->() | known.side] AS known_sides
WITH collect([mention, guesses, known_sides]) AS rows
UNWIND rows AS row
UNWIND row[1] AS guess
WITH row[0] AS mention, guess.other AS other, guess,
     CASE WHEN guess.kind = 'parent' AND guess.side IS NOT NULL
       THEN reduce(sum = 0.0, rival IN row[1] | sum + CASE WHEN rival.kind = 'parent' AND rival.side = guess.side THEN rival.confidence ELSE 0 END)
       ELSE 1.0
     END AS claimed
WHERE NOT (guess.kind = 'parent' AND coalesce(guess.side IN row[2], false))
CREATE (mention)-[:$($kinds[guess.kind].types[coalesce(other.graphres_sex, '')]) {
  kind: guess.kind,
  side: guess.side,
  origin: 'imputed',
  confidence: round(guess.confidence / CASE WHEN claimed > 1 THEN claimed ELSE 1 END, 3)
}]->(other)
