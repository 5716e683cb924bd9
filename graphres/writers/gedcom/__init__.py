"""The merged tree as a GEDCOM 5.5.1 file, the version that most programs import."""

from graphres.writers.gedcom.tree import write_gedcom

__all__ = ["write_gedcom"]
