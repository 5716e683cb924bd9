from importlib.resources import files

import pytest

from graphres.errors import InputError
from graphres.methods.psl import inference
from graphres.methods.psl.parser import parse_rules

PAPER_RULES = (files("graphres.methods.psl") / "shipped/paper.psl").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "spelling",
    [
        "2: Mother(A, B) && (A - B) && ~Same(A, B) >> Same(B, A) ^2",
        "2.0: Same(B, A) <- Mother(A, B) & A ~= B & !Same(A, B) ^2",
        "2e0: Same(B, A) << (Mother(A, B) & !Same(A, B)) & !(A == B) ^ 2",
        "2: !Mother(A, B) | Same(A, B) || Same(B, A) | A = B ^2",
        "# why\n2: Mother(A, B) & /* a\nb */ A != B // more\n  & !!!Same(A, B) ->\n Same(B, A)\n ^2",
        "\ufeff# why\r2: Mother(A, B) & A != B & !Same(A, B) -> Same(B, A) ^\t2\r",
    ],
)
def test_spellings_of_one_rule_agree(spelling):
    (plain,) = parse_rules("2: Mother(A, B) & A != B & !Same(A, B) -> Same(B, A) ^2")
    (rule,) = parse_rules(spelling)
    assert (rule.weight, rule.squared) == (2, True)
    assert set(rule.formula.atoms) == set(plain.formula.atoms)
    assert rule.formula.comparisons == plain.formula.comparisons


def test_printed_rules_parse_to_the_same_rules():
    rules = parse_rules(PAPER_RULES + "Same(A, +B) <= 1 . {B: FromReport(B, 'it\\'s # 1')}\n!Same('a/1', \"b/2\") .")
    again = parse_rules("\n".join(map(str, rules)))
    assert [(r.weight, r.squared, r.formula) for r in again] == [(r.weight, r.squared, r.formula) for r in rules]
    assert rules[-2].formula.terms[0].where.atoms[0].arguments == ("B", "'it's # 1")


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ("-5: AgeRatio(A, B) -> Same(A, B)", "cannot be negative"),
        ("1e999: !Same(A, B)", "too large"),
        ("Same(A, B) / 1e-300 <= 1 .", "too large"),
        ("/* 1: !Same(A, B)", "never closed"),
        ("1: !Same(A, 'b/2)", "never closed"),
        pytest.param("1: " + "(" * 101 + "!Same(A, B)" + ")" * 101, "nested too deeply", id="deep"),
        pytest.param("1: " + "!" * 2001 + "Same(A, B)", "Split it", id="long"),
        ("AgeRatio(A, B) -> Same(A, B)", "starts with a weight"),
        ("5: !Same(A, B) .", "takes no weight"),
        ("5: AgeRatio(A, B -> Same(A, B)", 'expected "," or ")", but found "->"'),
        ("5: AgeRatio(A, B) ->", "but the rule ends"),
        ("5: AgeRatio(A, B) | Mother(A, B) -> Same(A, B)", "one rule for each case"),
        ("5: !(AgeRatio(A, B) & Mother(A, B)) -> Same(A, B)", "single atom"),
        ("5: !Same(A, B) ^3", "expected the end of the rule"),
        ("5: !Same(A, +B)", "only an arithmetic rule"),
        ("Same(A, +B) + Same(B, A) <= 1 .", "only once"),
        ("Same(A, +B) <= 1 . {C: Mother(A, C)}", "has no +C"),
        ("Same(A, B) / 0 <= 1 .", "divides by zero"),
        ("Same(A, +B) <= 1 . {B: Same(B, A)}", "filter cannot use Same"),
        ("5: AgeRation(A, B) -> Same(A, B)", 'Did you mean "AgeRatio"?'),
        (
            "5: Q(A, B) -> Same(A, B)",
            "The predicates are AgeRatio, FromReport, Mother, ",
        ),
        ("5: Mother(A) -> !Same(A, B)", "Mother takes (mention, mention), but has 1"),
        ("5: Mother(A, B) -> Same(A, C)", "C is unbound"),
        ("5: !Mother(A, B) -> Same(A, B)", "A is unbound"),
        ("5: Same(A, B) -> A != C", "C is unbound"),
        ("5: FromReport(A, B) -> Same(A, B)", "both a mention and a report"),
        ("5: FromReport(A, R) & B != R -> !Same(A, B)", "compared with a report"),
        ("5: Mother(A, B) -> AgeRatio(A, B)", "nothing about Same"),
        ("5: YearsApart(A, B) -> !Same(A, B)", "has the value 12"),
        ("5: YearsApart(A, B, 3) -> !Same(A, B)", "the value at which the atom is true"),
        ("5: YearsApart(A, B, 3, 3) -> !Same(A, B)", "must differ"),
        ("5: Mother(A, B, 0, 2) -> !Same(A, B)", "takes no numbers"),
        ("5: Twin(A, B) -> !Same(A, B)", "more than one predicate"),
    ],
)
def test_a_mistake_gets_its_line_and_cause(problem_of, rule, cause):
    problem = problem_of(
        "aab", [(0, 2)], [(0, "twin", 1, 1), (0, "mother", 1, 1), (0, "sister", 1, 1)], years_apart=[12], twin=[1]
    )
    with pytest.raises(InputError) as error:
        inference.infer(problem, parse_rules(f"1: !Same(A, B)\n\n{rule}", "my.toml"), ["age_ratio"])
    assert str(error.value).startswith("my.toml, line 3: ")
    assert cause in str(error.value)


def test_every_wrong_line_is_listed():
    with pytest.raises(InputError, match=r"line 1: .*\n.*line 3: "):
        parse_rules("-1: !Same(A, B)\n1: !Same(A, B)\n1: Same(A B)")
