"""A few rounds of scripts/soak.py."""

from collections import Counter

import pytest

from scripts.soaking.rounds import Failure, Soak


@pytest.fixture
def soak(graph, shared_connection):
    soak = Soak(shared_connection.folder, seed=1)
    yield soak
    soak.end_runner()


def test_killed_commands_and_a_killed_server_leave_the_undisturbed_result(soak, seed):
    load = soak.record("load", seed / "family" / "interviews.csv", "--profile", "family")
    resolve = soak.record("resolve")
    decide = soak.record("decide", "different", "margaret", 5, "katherine", 1, "--by", "ann")
    soak.empty()
    soak.disturb(load, ["command"])
    soak.disturb(resolve, ["command"])
    with pytest.raises(Failure, match=r"(?s)another result.*missing.*GraphresDecision"):
        soak.compare(decide, "left out")
    soak.disturb(decide, ["server"])
    assert soak.kills == Counter([("load", "command"), ("resolve", "command"), ("decide", "server")])
