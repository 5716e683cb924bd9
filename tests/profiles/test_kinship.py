import pytest

from graphres.profiles import kinship
from graphres.profiles.kinship import Term


@pytest.mark.parametrize(
    ("text", "term"),
    [
        ("Mom", Term("parent", "F")),
        ("maternal aunt", Term("aunt or uncle", "F", "maternal")),
        ("Father's mother", Term("grandparent", "F", "paternal")),
        ("half-brother (paternal)", Term("half sibling", "M", "paternal")),
        ("step son", Term("stepchild", "M")),
        ("ex-wife", Term("former spouse", "F")),
        ("adoptive father", Term("adoptive parent", "M")),
        ("Sister in law", Term("sibling-in-law", "F")),
        ("first cousin", Term("cousin")),
        ("twin sister", Term("sibling", "F")),
        ("step-grandmother", Term("relative", "F")),
        ("proband", Term("self")),
        ("couisn", None),
    ],
)
def test_everyday_words_are_understood(text, term):
    assert kinship.understand(text, {}) == term


def test_the_table_is_closed():
    for name, kind in kinship.KINDS.items():
        assert kinship.KINDS[kind["inverse"]]["inverse"] == name
    for first, seconds in kinship.rules().items():
        for second, rules in seconds.items():
            assert {first, second, *(rule["kind"] for rule in rules)} <= kinship.KINDS.keys()
    assert set(kinship.FIFTEEN) <= set(kinship.TYPES)
