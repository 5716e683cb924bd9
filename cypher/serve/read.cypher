// The mentions among $nodes (element ids), with the reports that list them and a client's edges. Of a stored mention's
// edges, only those with one of $types count. An edge is [element id, type, whether it has a `kind`, start, end], and
// an end is [element id, whether it is a mention, report, id], with the last two only if it is stored.
// Of a report, it reads $keys. Dates come as text and lists empty, since one that the driver refuses would fail all rows.
UNWIND $nodes AS node
MATCH (mention)
WHERE elementId(mention) = node AND 'Mention' IN labels(mention)
RETURN node,
       [key IN keys(mention) | [key, CASE
         WHEN mention[key] IS :: LIST<ANY> THEN []
         WHEN mention[key] IS :: STRING | INTEGER | FLOAT | BOOLEAN THEN mention[key]
         WHEN mention[key] IS :: LOCAL DATETIME | ZONED DATETIME
           THEN toString(date(mention[key])) + replace(' ' + left(toString(localtime(mention[key])), 8), ' 00:00:00', '')
         ELSE toString(mention[key])
       END]] AS properties,
       [(mention)<-[:LISTS]-(report) WHERE 'Report' IN labels(report) AND report.name IS NOT NULL |
         [elementId(report), [key IN $keys | toStringOrNull(report[key])]]] AS reports,
       [(mention)-[edge]-(other)
        WHERE CASE
          WHEN mention.graphres_id IS NULL THEN 'Mention' IN labels(other) OR edge.kind IS NOT NULL
          ELSE type(edge) IN $types AND (edge.kind IS NULL OR edge.origin IS NULL)
            AND other.graphres_id IS NOT NULL AND other.report = mention.report
        END |
         [elementId(edge), type(edge), edge.kind IS NOT NULL] + [one IN [startNode(edge), endNode(edge)] |
           [elementId(one), 'Mention' IN labels(one)] +
           CASE WHEN one.graphres_id IS NULL THEN [null, null] ELSE [one.report, one.id] END]
       ] AS edges
