"""Comparisons turn candidates into columns of evidence. A new one is a new file and a line in the table.

A column is the same whichever mention comes first, and is NaN where either of them says nothing.
"""

from collections.abc import Callable

from graphres.choices import Choices, Local
from graphres.problem import Evidence, Problem

Comparison = Callable[[Problem], Evidence]

#: A Local one gives a pair the same values whichever other pairs are there, so it can work on a part of the
#: candidates, on any thread. A column that a part lacks is NaN there.
COMPARISONS = Choices[Comparison](
    "comparison",
    {
        "names": Local("graphres.evidence.people.names:compare_names"),
        "life": Local("graphres.evidence.people.life:compare_lives"),
        "relatives": Local("graphres.evidence.people.relatives:compare_relatives"),
        "attributes": Local("graphres.evidence.attributes:compare_attributes"),
        "certainties": Local("graphres.evidence.certainties:compare_certainties"),
        "fields": Local("graphres.evidence.fields:compare_fields"),
        "similarities": Local("graphres.evidence.people.similarities:compare_similarities"),
        "authors": "graphres.evidence.authors:compare_authors",
        "records": "graphres.evidence.records:compare_records",
    },
)
