// Note that the result is out of date. Takes $kind ('reports' or 'decisions'), and $mentions: the ids of those that
// were added, changed, removed or decided on, or null for all.
CREATE (:GraphresChange {graphres_id: randomUUID(), kind: $kind, mentions: $mentions})
