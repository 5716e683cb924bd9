"""Splink's side of beside_splink.py: resolve certificates without labels, with relatives' names as columns.

    python benchmarks/splink_certificates.py MENTIONS FOLDER

It writes a clustering for each threshold to FOLDER, and prints the time of day at which the first was written.
"""

import sys
import time
from pathlib import Path

import duckdb
import splink.comparison_level_library as levels
import splink.comparison_library as comparisons
from splink import DuckDBAPI, Linker, SettingsCreator, block_on

THRESHOLDS = (0.999, 0.9, 0.99, 0.997, 0.9997)

# Spellings that sound alike are folded, so that they agree in blocks and in comparisons.
SOUND = r"""
CREATE MACRO sound(name) AS regexp_replace(
    translate(replace(replace(replace(lower(strip_accents(name)), 'ij', 'i'), 'ph', 'f'), 'h', ''), 'yzcw', 'iskv'),
    '(a)a|(e)e|(f)f|(k)k|(l)l|(m)m|(n)n|(s)s|(t)t', '\1\2\3\4\5\6\7\8\9', 'g'
)
"""
FLAT = """
CREATE TABLE people AS
WITH mentions AS (
    SELECT row_number() OVER (ORDER BY report, id) AS unique_id, report, id, relation, sex, place,
           sound(first_name) AS given, split_part(sound(first_name), ' ', 1) AS first, sound(last_name) AS surname,
           try_cast(left(date, 4) AS INT) - coalesce(try_cast(age AS INT), CASE
               WHEN relation = 'child' THEN 0
               WHEN relation IN ('bride', 'groom') THEN 26
               WHEN relation LIKE '% of %' THEN 56
               WHEN event = 'birth' THEN 32
           END) AS born,
           CASE WHEN relation IN ('child', 'deceased') THEN ''
                WHEN relation IN ('bride', 'groom') THEN ' of ' || relation END AS own,
           CASE
               WHEN relation LIKE 'father%' THEN replace(relation, 'father', 'mother')
               WHEN relation LIKE 'mother%' THEN replace(relation, 'mother', 'father')
               ELSE MAP {'bride': 'groom', 'groom': 'bride', 'deceased': 'spouse', 'spouse': 'deceased'}[relation]
           END AS partner
    FROM read_csv($path, all_varchar = true)
)
SELECT m.* EXCLUDE (own, partner),
       s.given AS spouse_given, s.first AS spouse_first, s.surname AS spouse_surname,
       f.given AS father_given, f.first AS father_first, o.given AS mother_given, o.surname AS mother_surname
FROM mentions m
LEFT JOIN mentions s ON s.report = m.report AND s.relation = m.partner
LEFT JOIN mentions f ON f.report = m.report AND f.relation = 'father' || m.own
LEFT JOIN mentions o ON o.report = m.report AND o.relation = 'mother' || m.own
"""
# Nobody is named twice in a certificate, is born or dies twice, or is a woman and a man.
POSSIBLE = """l.report <> r.report AND coalesce(l.sex = r.sex, true)
AND NOT (l.relation = r.relation AND l.relation IN ('child', 'deceased'))
AND coalesce(abs(l.born - r.born) <= 30, true)"""
RULES = [
    ("first", "surname", "spouse_first"),
    ("first", "surname", "spouse_surname"),
    ("first", "spouse_first", "spouse_surname"),
    ("surname", "spouse_first", "spouse_surname"),
    ("first", "surname", "father_first"),
    ("first", "surname", "mother_surname"),
    ("first", "father_first", "mother_surname"),
    ("given", "surname"),
]


def settings() -> SettingsCreator:
    names = ("given", "surname", "spouse_given", "spouse_surname", "father_given", "mother_given", "mother_surname")
    years = [levels.AbsoluteDifferenceLevel("born", gap) for gap in (1, 5, 12, 25)]
    return SettingsCreator(
        link_type="dedupe_only",
        blocking_rules_to_generate_predictions=[
            " AND ".join([POSSIBLE, *(f'l."{name}" = r."{name}"' for name in rule)]) for rule in RULES
        ],
        comparisons=[
            *(
                comparisons.JaroWinklerAtThresholds(name, [0.93, 0.85]).configure(term_frequency_adjustments=True)
                for name in names
            ),
            comparisons.CustomComparison([levels.NullLevel("born"), *years, levels.ElseLevel()], "born"),
            comparisons.ExactMatch("sex"),
            comparisons.ExactMatch("place").configure(term_frequency_adjustments=True),
        ],
        retain_matching_columns=False,
    )


def main(mentions: str, folder: str) -> None:
    connection = duckdb.connect()
    connection.execute(SOUND)
    connection.execute(FLAT, {"path": mentions})
    database = DuckDBAPI(connection)
    linker = Linker(database.register("people"), settings(), log_level=None)
    sure = [block_on("given", "surname", "spouse_given", "spouse_surname")]
    linker.training.estimate_probability_two_random_records_match(sure, recall=0.5)
    linker.training.estimate_u_using_random_sampling(max_pairs=5e6, seed=1)
    for rule in (block_on("given", "surname"), block_on("spouse_given", "spouse_surname", "sex")):
        linker.training.estimate_parameters_using_expectation_maximisation(rule, estimate_without_term_frequencies=True)
    scored = linker.inference.predict(threshold_match_probability=min(THRESHOLDS))
    for threshold in THRESHOLDS:
        clusters = linker.clustering.cluster_pairwise_predictions_at_threshold(scored, threshold).as_duckdbpyrelation()
        clusters.project("report, id, cluster_id AS entity").write_csv(str(Path(folder, f"splink {threshold}.csv")))
        if threshold == THRESHOLDS[0]:
            print(time.time(), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
