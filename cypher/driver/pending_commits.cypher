// The ids of the transactions that the server is committing or rolling back.
SHOW TRANSACTIONS YIELD transactionId, status
WHERE status = 'Closing'
RETURN transactionId AS id
