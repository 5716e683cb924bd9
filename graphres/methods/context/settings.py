"""What [methods.context] in a profile may say, and what a model of the method holds."""

from typing import Annotated

from pydantic import Field

from graphres.blocking import BLOCKERS
from graphres.methods.strict import StrictModel
from graphres.profiles.schema import Profile, Section

NAME = "context"


class Settings(Section):
    blockers: list[str] = Field(min_length=1)
    #: For the blocker "names". This key joins the spellings that differ at the end of a name, as the paper's cannot.
    keys: list[Annotated[list[str], Field(min_length=1)]] = Field(default=[["first", "surname"]])
    #: The paper's theta. A larger block says too little to carry a walk.
    largest_block: int = Field(default=100, ge=2)
    restart: float = Field(default=0.3, gt=0, le=0.99)
    #: It takes four to reach a match: to a relative, to their block, to their namesake, and to the match.
    steps: int = Field(default=5, ge=4, le=8)
    #: Whether a walk must leave and arrive by like relatives. If not, a son's father can stand for a father's son.
    like_relatives: bool = True

    @classmethod
    def of(cls, profile: Profile) -> "Settings":
        """A profile that does not block on "names", as for authors, has blockers that suit its data better."""
        blockers = ["name-ends", "names"] if "names" in profile.blocking.blockers else profile.blocking.blockers
        settings = profile.settings_of(NAME, cls, blockers=blockers)
        for name in settings.blockers:
            BLOCKERS.check(name)
        return settings

    def applied_to(self, profile: Profile) -> Profile:
        """The profile with the method's blocks in place of its own."""
        largest = max(self.largest_block, profile.blocking.largest_block)
        changes = {"blockers": self.blockers, "keys": self.keys, "largest_block": largest, "whole_scope": 0, "again": 0}
        changes["drop_contained"] = False
        return profile.model_copy(update={"blocking": profile.blocking.model_copy(update=changes), "evidence": []})


class Weights(StrictModel):
    """Of content and of context in formula 3. Only their ratio counts."""

    alpha: float = Field(ge=0, le=1)
    beta: float = Field(gt=0, le=1)
