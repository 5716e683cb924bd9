"""Reading the result: a file for each command that shows or exports it."""
