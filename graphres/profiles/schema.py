"""What a profile may say. docs/profiles.md describes each setting."""

from typing import Any, Literal, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from graphres.errors import InputError
from graphres.profiles.registers import Register

FORMAT = 1

T = TypeVar("T", bound=BaseModel)

#: The kinds of content that a further column can have.
Kind = Literal["number", "date", "code", "title", "people", "short text", "long text", "ignore"]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Normalization(Section):
    #: How often imputation is applied to its own results.
    rounds: int = Field(default=1, ge=0, le=3)
    #: The kinds of relative to impute. All of them, if not given.
    impute: list[str] | None = None
    #: Whether the mentions of a report are related just by being in it, as the authors of a paper are.
    companions: bool = False


class Blocking(Section):
    #: The ways to make block keys, by their names in graphres.blocking.
    blockers: list[str] = ["names"]
    #: Every pair of a scope with at most this many mentions is a candidate.
    whole_scope: int = Field(default=0, ge=0)
    #: For the blocker "names": the parts of each key.
    keys: list[list[str]] = []
    #: A block with more members is split.
    largest_block: int = Field(default=100, ge=2)
    #: Whether to leave out a block that lies within another. The candidates stay the same.
    drop_contained: bool = False
    #: How often the relatives of the entities found so far become candidates too.
    again: int = Field(default=0, ge=0)
    most_pairs: int = Field(default=200_000_000, ge=1)


class Limits(Section):
    """What no life can be. Lengths of time are in years."""

    longest_life: float = Field(default=110, gt=0)
    youngest_at_marriage: float = 13
    youngest_mother: float = 14
    oldest_mother: float = 50
    youngest_father: float = 14
    birth_after_fathers_death: float = 0.75
    one_sex: bool = True
    #: How far a stated age or date may be out. The date of a certificate is taken as it stands.
    tolerance: float = Field(default=10, ge=0)
    #: The roles whose report records their own birth, marriage or death, and the others that show them alive.
    born_as: list[str] = []
    married_as: list[str] = []
    died_as: list[str] = []
    present_as: list[str] = []


class Profile(Section):
    format: int = FORMAT
    name: str
    #: The shipped profile whose settings and default models this one starts from.
    extends: str | None = None
    method: str = "collective"
    matching: str = "cluster"
    #: Whether `cluster` ends by joining two clusters through a mention that fits both.
    bridges: bool = False
    #: People have names to parse, a sex and a life. The columns of things are all plain attributes.
    subject: Literal["people", "things"] = "people"
    #: Whether names are written as in citations, where "Moreau JL" has the surname first.
    cited_names: bool = False
    #: The comparisons to make, by their names in graphres.evidence.
    evidence: list[str] = []
    #: Whether 01/02/1850 is in February. It is needed only where a column does not show it.
    day_first: bool | None = None
    #: A file's own headers, each with the column that it stands for.
    columns: dict[str, str] = {}
    #: How to compare a further column, where its content should not decide.
    compare: dict[str, Kind] = {}
    #: The user's own words for relations, each with a known one.
    relations: dict[str, str] = {}
    #: For each role, the relation to it of other roles in the report. Without roles, reports are interviews.
    roles: dict[str, dict[str, str]] = {}
    #: The layouts of tables that have one row for each certificate.
    registers: list[Register] = []
    normalization: Normalization = Normalization()
    blocking: Blocking = Blocking()
    #: What the matching `cluster` checks. Without it, only that nobody is their own ancestor.
    limits: Limits | None = None
    #: A table of settings for each method, which that method checks.
    methods: dict[str, dict[str, Any]] = {}

    def settings_of(self, method: str, schema: type[T], **defaults: Any) -> T:
        """The method's table, checked against its own schema."""
        try:
            return schema.model_validate(defaults | self.methods.get(method, {}))
        except ValidationError as error:
            origin, remedy = f"The profile's [methods.{method}]", f"docs/{method}.md lists the settings."
            raise InputError.from_validation(origin, error, remedy) from error
