"""GEDCOM 5.5, 5.5.1, 5.5.5 and 7: a file is one report, and each individual is a mention."""

from graphres.readers.gedcom.tree import read_gedcom

__all__ = ["read_gedcom"]
