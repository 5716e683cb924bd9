import pytest

from tests.release.interface import differences, pinned, present


@pytest.fixture(scope="module")
def found():
    return differences(pinned(), present())


def test_no_promise_is_broken(found):
    if broken := found[0]:
        pytest.fail("\n".join(["Users rely on these. Put them back, and do not edit the pin.", *broken]), False)


def test_every_addition_is_pinned(found):
    if added := found[1]:
        advice = "These are new. If they are to be kept for ever, run `python -m tests.release.interface`."
        pytest.fail("\n".join([advice, *added]), False)


@pytest.mark.parametrize(
    ("now", "broken", "added"),
    [
        (["--limit, default 20", "--all, flag"], [], ["find: --all, flag"]),
        ([], ["gone or changed: find: --limit, default 20"], []),
        (["--limit, default 5"], ["gone or changed: find: --limit, default 20"], ["find: --limit, default 5"]),
        (["--limit, default 20", "--out, required"], ["now demanded: find: --out, required"], []),
    ],
)
def test_an_addition_is_told_from_a_broken_promise(now, broken, added):
    assert differences([("find", "--limit, default 20")], [("find", one) for one in now]) == (broken, added)
