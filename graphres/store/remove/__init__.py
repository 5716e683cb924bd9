"""Erasing reports from the graph and from the database's files."""
