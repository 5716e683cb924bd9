import polars as pl
import pytest
from typer.testing import CliRunner

from graphres.cli import application
from graphres.store.entities.retired_ids import successor
from tests.written_entities import ids, write_as


@pytest.fixture(params=["whole", "part"])
def run(request, project, graph, write):
    """run("ab cd") makes entities of the one-mention reports a to h, and gives each report's entity id."""
    project.load(
        write("people.csv", "report,id,name\n" + "\n".join(f"{r},1,Ann {r * 2}" for r in "abcdefgh")), "family"
    )
    last = set()

    def run(text):
        groups = {frozenset(f"{report}/1" for report in group) for group in text.split()}
        write_as(graph, groups, set().union(*groups ^ last) if request.param == "part" else None)
        last.clear()
        last.update(groups)
        return {key[0]: id for key, id in ids(project).items()}

    return run


def changes(project):
    return project.diff().select("change", "entity", "previous", "report").rows()


def test_the_larger_part_of_a_merge_keeps_the_id_and_the_other_comes_back_when_it_is_undone(project, graph, run):
    before = run("ab cde")
    assert changes(project) == [("first run", None, None, None)]
    small, large = before["a"], before["c"]
    assert run("abcde") == before | {"a": large, "b": large}
    assert (successor(graph, small), successor(graph, large)) == (large, None)
    assert changes(project) == [("retired", large, small, None), *(("merged", large, small, one) for one in "ab")]
    assert run("ab cde") == before
    assert successor(graph, small) is None
    assert changes(project) == [("restored", small, None, None), *(("split", small, large, one) for one in "ab")]


def test_the_smaller_part_of_a_split_gets_a_new_id_though_the_old_was_made_from_its_key(project, run):
    before, after = run("abc"), run("bc")
    assert after["b"] == before["b"]
    assert after["a"] not in before.values()
    assert changes(project) == [("new", after["a"], None, None), ("split", after["a"], before["a"], "a")]


def test_a_tie_goes_to_the_first_mention(run):
    before = run("ab cd efgh")
    after = run("abcd eg fh")
    assert (after["c"], after["e"]) == (before["a"], before["e"])


def test_a_retired_id_follows_its_mentions_through_later_merges_and_is_not_given_to_another(graph, run):
    before = run("abc defg")
    run("abcdefg")
    after = run("bcdefg")
    assert after["a"] not in before.values()
    assert successor(graph, before["a"]) == before["d"]
    after = run("bcah defg")
    assert after["b"] == before["a"]


def test_a_chain_of_merges_is_undone_step_by_step(graph, run):
    before = run("bc defg")
    between = run("abc defg")
    run("abcdefg")
    assert successor(graph, before["a"]) == successor(graph, before["b"]) == before["d"]
    assert run("abc defg") == between
    assert successor(graph, before["a"]) == before["b"]
    assert run("bc defg") == before


def test_a_mention_that_moves_changes_no_id(project, run):
    before = run("abc de")
    assert run("ab cde") == before | {"c": before["d"]}
    assert changes(project) == [("moved", before["d"], before["a"], "c")]


def test_the_command_tells_the_changes_in_words_and_as_a_table(project, run, write, shared_connection, tmp_path):
    def diff(*arguments):
        done = CliRunner().invoke(application, ["diff", *arguments, "--project", str(shared_connection.folder)])
        return done.exit_code, done.output

    assert diff() == (2, "Nothing is resolved. Run `graphres resolve` first.\n")
    run("ab cde")
    assert "first run" in diff()[1]
    project.load(write("more.csv", "report,id,name\n i,1,Ida\n j,1,Ann ee"))
    before, after = run("ab cdej"), run("abcdej")
    assert diff()[1].splitlines() == [
        "Mentions: 2 moved. Entity ids: 1 retired.",
        "",
        "Merges (1)",
        f'  Ann ee ({after["c"]}) took in {before["a"]}, which is retired: a/1 "Ann aa", b/1 "Ann bb"',
    ]
    diff("--out", str(tmp_path / "diff.csv"))
    assert pl.read_csv(tmp_path / "diff.csv", infer_schema=False).equals(project.diff())
