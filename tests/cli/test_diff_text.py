import polars as pl

from graphres.cli.diff_text import diff_text

COLUMNS = dict.fromkeys(("change", "entity", "previous", "report", "id", "name", "entity_name"), pl.String)


def lines(rows):
    return diff_text(pl.DataFrame(rows, COLUMNS, orient="row")).splitlines()


def test_a_large_change_shows_its_largest_cases_and_counts_the_rest():
    rows = [("added", f"e{size}", None, f"r{n:02}", "1", "Ann", "Ann") for size in range(1, 26) for n in range(size)]
    text = lines(rows)
    assert text[:4] == [
        "Mentions: 325 added. Entity ids: all as before.",
        "",
        "Entities with added mentions (25)",
        "  Ann (e25) gained r00/1, r01/1, r02/1 and 22 more",
    ]
    assert text[13:] == ["  and 15 more. `graphres diff --out FILE` lists them all."]


def test_splits_moves_and_removals_are_told_apart():
    assert lines(
        [
            ("restored", "e1", None, None, None, None, "Ann\nLee"),
            ("retired", None, "e4", None, None, None, None),
            ("split", "e1", "e2", "a", "1", "Annie", "Ann\nLee"),
            ("moved", "e3", "e2", None, None, None, None),
            ("removed", None, "e2", None, None, None, None),
            ("removed", None, "e4", None, None, None, None),
        ]
    ) == [
        "Mentions: 2 removed, 2 moved. Entity ids: 1 restored, 1 retired.",
        "",
        "Splits (1)",
        '  Ann Lee (e1) split from e2 and has its old id again: a/1 "Annie"',
        "",
        "Entities that took mentions from another (1)",
        "  e3 took from e2: a removed mention",
        "",
        "Entities that lost mentions (1)",
        "  e2 lost 1 mention",
        "",
        "Entities with no mention left (1)",
        "  e4 lost 1 mention",
    ]
