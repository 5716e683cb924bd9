"""A few rounds of scripts/soak.py."""

from collections import Counter

import pytest

from scripts.soaking.rounds import Failure, Soak

MOST_PASSES = 10


@pytest.fixture
def soak(graph, shared_connection):
    soak = Soak(shared_connection.folder, seed=1)
    yield soak
    soak.end_runner()


@pytest.mark.restarts
def test_killed_commands_and_a_killed_server_leave_the_undisturbed_result(soak, seed):
    load = soak.record("load", seed / "family" / "interviews.csv", "--profile", "family")
    resolve = soak.record("resolve")
    decide = soak.record("decide", "different", "margaret", 5, "katherine", 1, "--by", "ann")
    with pytest.raises(Failure, match=r"(?s)another result.*extra.*GraphresDecision"):
        soak.compare(resolve, "a decision too many")
    plan = [(load, "command"), (resolve, "command"), (decide, "server")]
    wanted = Counter((step.line[0], victim) for step, victim in plan)
    # A command can be over before its kill strikes. That one is tried again in the next pass.
    for _ in range(MOST_PASSES):
        soak.empty()
        for step, victim in plan:
            soak.disturb(step, [] if soak.kills[step.line[0], victim] else [victim])
        if soak.kills == wanted:
            break
    assert soak.kills == wanted
