"""What a rule says, once it is parsed."""

from dataclasses import dataclass, replace

#: An argument is a variable's name, or a constant's text after this mark.
CONSTANT = "'"


@dataclass(frozen=True)
class Atom:
    """With a `scale`, the atom is false where its column has the first value, and true from the second on."""

    name: str
    arguments: tuple[str, ...]
    negated: bool = False
    scale: tuple[float, float] | None = None

    @property
    def predicate(self) -> str:
        return predicate_key(self.name)


@dataclass(frozen=True)
class Comparison:
    """Two arguments are equal (`=`) or in order (`%`), or with `negated` they are not."""

    operator: str
    arguments: tuple[str, ...]
    negated: bool = False


@dataclass(frozen=True)
class Conjunction:
    """Atoms and comparisons that hold together. A logical rule is kept as the conjunction that breaks it."""

    atoms: tuple[Atom, ...] = ()
    comparisons: tuple[Comparison, ...] = ()

    @property
    def variables(self) -> list[str]:
        arguments = [a for atom in self.atoms for a in atom.arguments]
        arguments += [a for comparison in self.comparisons for a in comparison.arguments]
        return [a for a in dict.fromkeys(arguments) if not a.startswith(CONSTANT)]


@dataclass(frozen=True)
class Term:
    """An atom times a coefficient, added up over the values of `summed` for which `where` holds."""

    coefficient: float
    atom: Atom
    summed: tuple[str, ...] = ()
    where: Conjunction = Conjunction()

    @property
    def conjunction(self) -> Conjunction:
        return Conjunction((self.atom, *self.where.atoms), self.where.comparisons)


@dataclass(frozen=True)
class Inequality:
    """The terms and the constant add up to at most 0, or with `equality` to exactly 0."""

    terms: tuple[Term, ...]
    constant: float
    equality: bool


@dataclass(frozen=True)
class Rule:
    """A rule whose weight is None is a hard constraint. `text` is the rule as written, without its weight."""

    line: int
    text: str
    weight: float | None
    squared: bool
    formula: Conjunction | Inequality
    #: What errors call the text that the rule is from.
    source: str = "rules"

    @property
    def place(self) -> str:
        return f"{self.source}, line {self.line}"

    @property
    def atoms(self) -> tuple[Atom, ...]:
        if isinstance(self.formula, Conjunction):
            return self.formula.atoms
        return tuple(atom for term in self.formula.terms for atom in term.conjunction.atoms)

    def uses(self, predicate: str) -> bool:
        return any(atom.predicate == predicate_key(predicate) for atom in self.atoms)

    def weighted(self, weight: float) -> "Rule":
        return replace(self, weight=weight)

    def __str__(self) -> str:
        return self.text if self.weight is None else f"{self.weight:.12g}: {self.text}"


class RuleFault(Exception):
    """Why one rule is wrong. Whoever catches it adds the line."""


def predicate_key(name: str) -> str:
    """The same for `AgeRatio`, `AGERATIO` and the column `age_ratio`."""
    return "".join(filter(str.isalnum, name.casefold()))
