"""The paper's rules."""

import re

PAPER_RULES = """\
// The model of Kouki et al. 2017, section IV-B, with the authors' starting weights.

// Names
25: FirstNameLevenshtein(A, B) -> Same(A, B) ^2
5: !FirstNameLevenshtein(A, B) -> !Same(A, B) ^2
25: FirstNameJaroWinkler(A, B) -> Same(A, B) ^2
5: !FirstNameJaroWinkler(A, B) -> !Same(A, B) ^2
1: MiddleNameLevenshtein(A, B) -> Same(A, B) ^2
1: !MiddleNameLevenshtein(A, B) -> !Same(A, B) ^2
1: MiddleNameJaroWinkler(A, B) -> Same(A, B) ^2
1: !MiddleNameJaroWinkler(A, B) -> !Same(A, B) ^2
1: LastNameLevenshtein(A, B) -> Same(A, B) ^2
5: !LastNameLevenshtein(A, B) -> !Same(A, B) ^2
1: LastNameJaroWinkler(A, B) -> Same(A, B) ^2
5: !LastNameJaroWinkler(A, B) -> !Same(A, B) ^2

// Personal information
5: AgeRatio(A, B) -> Same(A, B) ^2
10: !AgeRatio(A, B) -> !Same(A, B) ^2
100: !SexEqual(A, B) -> !Same(A, B) ^2
100: !LivingEqual(A, B) -> !Same(A, B) ^2

// Relational similarity, first degree
10: MotherSimilarity(A, B) -> Same(A, B) ^2
10: FatherSimilarity(A, B) -> Same(A, B) ^2
10: SpouseSimilarity(A, B) -> Same(A, B) ^2
10: SisterSimilarity(A, B) -> Same(A, B) ^2
10: BrotherSimilarity(A, B) -> Same(A, B) ^2
10: DaughterSimilarity(A, B) -> Same(A, B) ^2
10: SonSimilarity(A, B) -> Same(A, B) ^2

// Relational similarity, second degree
10: GrandmotherSimilarity(A, B) -> Same(A, B) ^2
10: GrandfatherSimilarity(A, B) -> Same(A, B) ^2
10: GranddaughterSimilarity(A, B) -> Same(A, B) ^2
10: GrandsonSimilarity(A, B) -> Same(A, B) ^2
10: AuntSimilarity(A, B) -> Same(A, B) ^2
10: UncleSimilarity(A, B) -> Same(A, B) ^2
10: NieceSimilarity(A, B) -> Same(A, B) ^2
10: NephewSimilarity(A, B) -> Same(A, B) ^2

// Transitive relational, first degree
10: Mother(A, X) & Mother(B, Y) & Same(A, B) -> Same(X, Y) ^2
10: Father(A, X) & Father(B, Y) & Same(A, B) -> Same(X, Y) ^2
10: Spouse(A, X) & Spouse(B, Y) & Same(A, B) -> Same(X, Y) ^2
10: Sister(A, X) & Sister(B, Y) & Same(A, B) & FirstNameSimilarity(X, Y) -> Same(X, Y) ^2
10: Brother(A, X) & Brother(B, Y) & Same(A, B) & FirstNameSimilarity(X, Y) -> Same(X, Y) ^2
10: Daughter(A, X) & Daughter(B, Y) & Same(A, B) & FirstNameSimilarity(X, Y) -> Same(X, Y) ^2
10: Son(A, X) & Son(B, Y) & Same(A, B) & FirstNameSimilarity(X, Y) -> Same(X, Y) ^2
1: Spouse(A, X) & Spouse(B, Y) & !Same(A, B) -> !Same(X, Y) ^2

// Transitive relational, second degree
10: Grandmother(A, X) & Grandmother(B, Y) & Same(A, B) & FirstNameSimilarity(X, Y) -> Same(X, Y) ^2
10: Grandfather(A, X) & Grandfather(B, Y) & Same(A, B) & FirstNameSimilarity(X, Y) -> Same(X, Y) ^2
10: Granddaughter(A, X) & Granddaughter(B, Y) & Same(A, B) & FirstNameSimilarity(X, Y) -> Same(X, Y) ^2
10: Grandson(A, X) & Grandson(B, Y) & Same(A, B) & FirstNameSimilarity(X, Y) -> Same(X, Y) ^2
10: Aunt(A, X) & Aunt(B, Y) & Same(A, B) & FirstNameSimilarity(X, Y) -> Same(X, Y) ^2
10: Uncle(A, X) & Uncle(B, Y) & Same(A, B) & FirstNameSimilarity(X, Y) -> Same(X, Y) ^2
10: Niece(A, X) & Niece(B, Y) & Same(A, B) & FirstNameSimilarity(X, Y) -> Same(X, Y) ^2
10: Nephew(A, X) & Nephew(B, Y) & Same(A, B) & FirstNameSimilarity(X, Y) -> Same(X, Y) ^2

// Bijection
25: FromReport(B, R) & FromReport(C, R) & WithoutDuplicates(R) & B != C & Same(A, B) -> !Same(A, C) ^2

// Transitivity
25: FromReport(A, R) & FromReport(C, S) & R != S & A != B & B != C & Same(A, B) & Same(B, C) -> Same(A, C) ^2

// Prior
1: !Same(A, B) ^2
"""

#: The evidence and relations of these rules. Data may lack any of them.
PAPER_OPTIONAL = tuple(
    sorted(set(re.findall(r"(\w+)\(", PAPER_RULES)) - {"Same", "FromReport", "WithoutDuplicates"}),
)
