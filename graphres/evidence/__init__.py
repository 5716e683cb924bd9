"""Comparisons turn candidates into columns of evidence. A new one is a new file and a line in the table.

A column is the same whichever mention comes first, and is NaN where either of them says nothing.
"""

from collections.abc import Callable

from graphres.choices import Choices
from graphres.problem import Evidence, Problem

Comparison = Callable[[Problem], Evidence]

COMPARISONS = Choices[Comparison](
    "comparison",
    {
        "names": "graphres.evidence.people.names:compare_names",
        "life": "graphres.evidence.people.life:compare_lives",
        "relatives": "graphres.evidence.people.relatives:compare_relatives",
        "attributes": "graphres.evidence.attributes:compare_attributes",
        "similarities": "graphres.evidence.people.similarities:compare_similarities",
        "authors": "graphres.evidence.authors:compare_authors",
        "records": "graphres.evidence.records:compare_records",
    },
)

#: The comparisons that give a pair the same values whichever other pairs are there, so that they can work on a part
#: of the candidates, on any thread. A column that a part lacks is NaN there.
PAIRWISE = frozenset({"names", "life", "relatives", "attributes", "similarities"})
