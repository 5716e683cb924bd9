import pytest

from graphres import InputError
from graphres.methods.validate import check_profile
from graphres.profiles.files import build_profile, load_profile, shipped_names


@pytest.mark.parametrize("name", shipped_names())
def test_a_shipped_profile_passes(name):
    assert check_profile(load_profile(name), name) is None


def test_all_that_later_stages_would_refuse_is_listed_at_once():
    methods = {"pls": {}, "walks": {"alphas": [7]}, "psl": {"more_rules": "1: !Same(A, B)\n2 Same(A, B)"}}
    settings = {"extends": "family", "matching": "gredy", "evidence": ["name"], "methods": methods}
    with pytest.raises(InputError) as error:
        check_profile(build_profile(settings), "own.toml")
    for cause in ('own.toml, matching: "gredy"', 'evidence: "name"', '"pls"', "alphas.0", "more_rules, line 2"):
        assert cause in str(error.value)
