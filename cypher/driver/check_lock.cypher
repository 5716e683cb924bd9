// Nothing, in the transaction that holds the turn. It fails if that has ended.
RETURN true AS held
