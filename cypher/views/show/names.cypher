// The names of the mentions whose ids lie from $first to before $last. One of $things that has neither a name nor a
// title goes by all of its columns. The result is three lists, with a place for each mention.
MATCH (mention:Mention)
USING INDEX SEEK mention:Mention(graphres_id)
WHERE $first <= mention.graphres_id < $last
WITH mention, coalesce(mention.name, mention.title) AS name
WITH mention, CASE WHEN name IS NULL AND $things
  THEN reduce(text = '', key IN keys(mention) |
    CASE WHEN key IN ['report', 'id', 'scope'] OR key STARTS WITH 'graphres_' THEN text ELSE text + ' ' + mention[key] END)
  ELSE name END AS name
RETURN collect(mention.graphres_id) AS ids, collect(coalesce(name, '')) AS names,
       collect(coalesce(mention.maiden_name, '') + ' ' + coalesce(mention.title, '')) AS extras
