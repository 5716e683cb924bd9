"""Rules in PSL's syntax: parsed, printed, ground and solved."""

from pathlib import Path

from fuzzing._problem import PROBLEM

from graphres.methods.psl.inference import infer
from graphres.methods.psl.parser import parse_rules


def examples() -> list[bytes]:
    return [
        b"5: AgeRatio(A, B, 0.5, 1) -> Same(A, B) ^2 // alike\n0.5: !Same(A, B)",
        b"2e0: Same(X, Y) << (Mother(A, X) && Mother(B, Y)) & /* both */ Same(A, B) & A % B",
        b"Same(A, +B) <= 1 . {B: FromReport(B, R) & WithoutDuplicates(R)}\n~Same('a/1', \"b/2\") .",
        b"3: 2 * Same(A, B) - AgeRatio(A, B) / 4 = 0.5\n1: Same(A, B) & Same(B, C) & A != C -> Same(A, C) | A = B",
    ]


def read(data: bytes, folder: Path) -> None:
    rules = parse_rules(data.decode(errors="replace"))
    # A model holds its rules as they are printed.
    assert [rule.formula for rule in parse_rules("\n".join(map(str, rules)))] == [rule.formula for rule in rules]
    values = infer(PROBLEM, rules)
    assert ((values >= 0) & (values <= 1)).all()
