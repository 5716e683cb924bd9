"""Collective relational clustering (Bhattacharya and Getoor 2007). docs/clustering.md shows how to vary it."""

from graphres.methods.clustering.attributes import Attribute
from graphres.methods.clustering.method import Clustering

__all__ = ["Attribute", "Clustering"]

_STANDARD = Clustering("clustering")

COMPARISONS = _STANDARD.COMPARISONS
score = _STANDARD.score
train = _STANDARD.train
