"""Logical and arithmetic rules in PSL's syntax (Bach et al. 2017, section 4.1)."""

import re
from dataclasses import replace
from itertools import accumulate, pairwise

from graphres.errors import InputError
from graphres.methods.psl.rules import CONSTANT, Atom, Comparison, Conjunction, Inequality, Rule, RuleFault, Term
from graphres.methods.psl.tokens import Tokens, split_rules
from graphres.profiles.documents import DEEPEST_NESTING, LARGEST_NUMBER

_Literal = Atom | Comparison
#: About 100 atoms.
_MOST_TOKENS = 700


def parse_rules(text: str, source: str = "rules") -> list[Rule]:
    """Every rule of `text`, or one error that lists each wrong line under the name `source`."""
    rules, faults = [], []
    for tokens in split_rules(text):
        line = tokens.rest[0].line
        try:
            rules.append(replace(_rule(tokens, line), source=source))
        except RuleFault as fault:
            faults.append(f"{source}, line {line}: {fault}")
    if faults:
        raise InputError.listing(faults, "A rule looks like this: 5: AgeRatio(A, B) -> Same(A, B) ^2")
    return rules


def _check_size(tokens: Tokens) -> None:
    kinds = [token.kind for token in tokens.rest]
    if "unclosed" in kinds:
        raise RuleFault("a comment or a quotation mark is never closed.")
    if len(kinds) > _MOST_TOKENS:
        raise RuleFault(f"the rule has more than {_MOST_TOKENS} names and signs. Split it.")
    if max(accumulate((kind == "(") - (kind == ")") for kind in kinds)) > DEEPEST_NESTING:
        raise RuleFault(f"the rule is nested too deeply. The limit is {DEEPEST_NESTING} levels.")


def _rule(tokens: Tokens, line: int) -> Rule:
    _check_size(tokens)
    if tokens.at("-", "number", ":"):
        raise RuleFault("a weight cannot be negative. To count against a match, conclude !Same(A, B).")
    weight = None
    if tokens.at("number", ":"):
        weight = _number(tokens)
        tokens.take(":")
    text = str(tokens)
    arithmetic = any(
        b.kind in ("<=", ">=") or (b.kind == "=" and a.kind in (")", "number")) for a, b in pairwise(tokens.rest)
    )
    formula = _inequality(tokens) if arithmetic else _implication(tokens)
    squared, hard = bool(tokens.take("^2")), bool(tokens.take("."))
    while isinstance(formula, Inequality) and tokens.take("{"):
        formula = _filtered(formula, tokens)
    if tokens.rest:
        raise tokens.unexpected("the end of the rule")
    if hard and (squared or weight is not None):
        raise RuleFault("a rule that ends in a full stop is hard, so it takes no weight and no ^2.")
    if not hard and weight is None:
        raise RuleFault('a rule starts with a weight, such as "5:", or ends in a full stop if it is hard.')
    return Rule(line, text, weight, squared, formula)


def _implication(tokens: Tokens) -> Conjunction:
    body: list[_Literal] = []
    kinds = {token.kind for token in tokens.rest}
    if "->" in kinds:
        body = _chain(tokens, "&")
        tokens.expect('"&" or "->"', "->")
    head = _chain(tokens, "|")
    if "->" not in kinds and tokens.take("<-"):
        body = _chain(tokens, "&")
    return _conjunction(body + [replace(literal, negated=not literal.negated) for literal in head])


def _conjunction(literals: list[_Literal]) -> Conjunction:
    return Conjunction(
        tuple(x for x in literals if isinstance(x, Atom)), tuple(x for x in literals if isinstance(x, Comparison))
    )


def _chain(tokens: Tokens, connective: str) -> list[_Literal]:
    literals = _group(tokens, connective)
    while token := tokens.take("&", "|"):
        if token.kind != connective:
            raise RuleFault('conditions are joined by "&" and conclusions by "|". Write one rule for each case.')
        literals += _group(tokens, connective)
    return literals


def _group(tokens: Tokens, connective: str) -> list[_Literal]:
    if tokens.at("!"):
        negated = False
        while tokens.take("!"):
            negated = not negated
        first, *others = _group(tokens, connective)
        if others:
            raise RuleFault("only a single atom can be negated.")
        return [replace(first, negated=first.negated != negated)]
    if tokens.take("("):
        literals = _chain(tokens, connective)
        tokens.expect('")"', ")")
        return literals
    if tokens.at("name", "("):
        atom, summed = _atom(tokens)
        if summed:
            raise RuleFault(f"+{summed[0]} is a sum, which only an arithmetic rule (with <=, >= or =) can have.")
        return [atom]
    left = _argument(tokens, "an atom, such as Same(A, B)")
    operator = tokens.expect(f'"(" or "!=" after {left}', "!=", "-", "=", "%").kind
    arguments = (left, _argument(tokens))
    return [Comparison("%" if operator == "%" else "=", arguments, negated=operator in ("!=", "-"))]


def _atom(tokens: Tokens) -> tuple[Atom, tuple[str, ...]]:
    """An atom, and those of its variables that are summed over."""
    name = tokens.expect("an atom, such as Same(A, B)", "name").text
    tokens.expect(f'"(" after {name}', "(")
    arguments: list[str] = []
    summed, scale = [], None
    while not scale and (not arguments or tokens.take(",")):
        if len(arguments) == 2 and (tokens.at("number") or tokens.at("-")):
            scale = _scale(tokens)
        elif tokens.take("+"):
            summed.append(tokens.expect('a variable after "+"', "name").text)
            arguments.append(summed[-1])
        else:
            arguments.append(_argument(tokens))
    tokens.expect('"," or ")"', ")")
    return Atom(name, tuple(arguments), scale=scale), tuple(summed)


def _scale(tokens: Tokens) -> tuple[float, float]:
    false = (-1 if tokens.take("-") else 1) * _number(tokens)
    tokens.expect("a comma and the value at which the atom is true", ",")
    true = (-1 if tokens.take("-") else 1) * _number(tokens)
    if false == true:
        raise RuleFault("the values at which the atom is false and true must differ.")
    return false, true


def _argument(tokens: Tokens, what: str = "a variable or a constant in quotes") -> str:
    token = tokens.expect(what, "name", "constant")
    return token.text if token.kind == "name" else CONSTANT + re.sub(r"\\(.)", r"\1", token.text[1:-1])


def _number(tokens: Tokens) -> float:
    text = tokens.expect("a number", "number").text
    if float(text) > LARGEST_NUMBER:
        raise RuleFault(f"{text:.40} is too large.")
    return float(text)


def _inequality(tokens: Tokens) -> Inequality:
    left, left_constant = _sum(tokens)
    operator = tokens.expect('"+", "-", "<=", ">=" or "="', "<=", ">=", "=").kind
    right, right_constant = _sum(tokens)
    sign = -1 if operator == ">=" else 1
    terms = [replace(term, coefficient=sign * term.coefficient) for term in left]
    terms += [replace(term, coefficient=-sign * term.coefficient) for term in right]
    arguments = [argument for term in terms for argument in term.atom.arguments]
    if repeated := [name for term in terms for name in term.summed if arguments.count(name) > 1]:
        raise RuleFault(f"{repeated[0]} is summed over, so it can appear only once.")
    return Inequality(tuple(terms), sign * (left_constant - right_constant), operator == "=")


def _sum(tokens: Tokens) -> tuple[list[Term], float]:
    terms, constant = [], 0.0
    sign = tokens.take("-")
    while True:
        coefficient = -1.0 if sign and sign.kind == "-" else 1.0
        numbered = tokens.at("number")
        coefficient *= _number(tokens) if numbered else 1
        atom = _atom(tokens) if not numbered or tokens.take("*") or tokens.at("name") else None
        if tokens.take("/"):
            if not (divisor := _number(tokens)):
                raise RuleFault("this divides by zero.")
            if abs(coefficient := coefficient / divisor) > LARGEST_NUMBER:
                raise RuleFault("the result of the division is too large.")
        if atom:
            terms.append(Term(coefficient, *atom))
        else:
            constant += coefficient
        if not (sign := tokens.take("+", "-")):
            return terms, constant


def _filtered(formula: Inequality, tokens: Tokens) -> Inequality:
    name = tokens.expect("a summed variable", "name").text
    if not any(name in term.summed for term in formula.terms):
        raise RuleFault(f"the filter is for {name}, but the rule has no +{name}.")
    tokens.expect('":"', ":")
    literals = _chain(tokens, "&")
    tokens.expect('"}"', "}")
    terms = [
        replace(t, where=_conjunction([*t.where.atoms, *t.where.comparisons, *literals])) if name in t.summed else t
        for t in formula.terms
    ]
    return replace(formula, terms=tuple(terms))
