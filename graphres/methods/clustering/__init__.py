"""Collective relational clustering (Bhattacharya and Getoor 2007). docs/clustering.md shows how to vary it."""

from graphres.methods.clustering.attributes import Attribute
from graphres.methods.clustering.method import Clustering
from graphres.methods.clustering.parameters import Learned, Settings
from graphres.model import Model
from graphres.profiles.schema import Profile

__all__ = ["Attribute", "Clustering"]

_STANDARD = Clustering("clustering")

COMPARISONS = _STANDARD.COMPARISONS
score = _STANDARD.score
train = _STANDARD.train


def check_model(model: Model, origin: str) -> None:
    model.parsed(Learned, origin)


def check_settings(profile: Profile) -> None:
    profile.settings_of("clustering", Settings)
