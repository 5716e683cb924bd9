// Wait for the write lock. The transaction is never committed: while it is open, it holds the lock on this key.
MERGE (:GraphresProject {graphres_id: 'turn'})
