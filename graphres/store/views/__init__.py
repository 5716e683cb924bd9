"""The queries behind the commands that show or export the result."""
