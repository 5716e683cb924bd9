// The statements that would create the database's constraints again.
SHOW CONSTRAINTS YIELD createStatement
RETURN createStatement AS statement
