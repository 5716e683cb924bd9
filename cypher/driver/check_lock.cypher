// Nothing, in the transaction that holds the write lock. It fails if that has ended.
RETURN true AS held
