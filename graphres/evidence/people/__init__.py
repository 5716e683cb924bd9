"""Comparisons of people: their names, their lives and their relatives."""
