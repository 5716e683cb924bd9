"""What a mention says on a topic, as it was written."""

from collections.abc import Callable, Mapping
from typing import Any

from graphres.explanation.phrases import Named, listed, shortened, spoken
from graphres.explanation.relatives import companions_of, relatives_of
from graphres.problem import Problem

Row = Mapping[str, Any]

_MOST_NAMES = 4
_LONGEST = 110
#: A relation that was imputed with less confidence is told as a guess.
_LIKELY = 0.8


def value_of(problem: Problem, row: int, shows: str) -> str | None:
    """`shows` is as in topics.toml."""
    mention, (source, _, which) = problem.mentions.row(row, named=True), shows.partition(":")
    text: str | None
    match source:
        case "kin":
            kin = [each for each in relatives_of(problem, row) if each.group == which]
            text = _names(problem, {each.row: each.confidence for each in kin})
        case "companions":
            text = _names(problem, dict.fromkeys(companions_of(problem, row), 1.0))
        case "field" | "codes":
            text = _of_record(problem, row, which.split(",") if which else None)
        case "column":
            text = mention.get(which)
        case _:
            text = _FACTS[source](mention) if source in _FACTS else mention.get(source)
    return shortened(text, _LONGEST) if text else None


def _names(problem: Problem, confidences: dict[int, float]) -> str:
    """Of those mentions that have one."""
    names = {row: Named.of(problem.mentions.row(row, named=True)).name for row in confidences}
    return listed(
        ["perhaps " * (confidences[row] < _LIKELY) + name for row, name in names.items() if name], _MOST_NAMES
    )


def _of_record(problem: Problem, row: int, kinds: list[str] | None) -> str | None:
    """The fields of these kinds, or else the codes that were found in any of them."""
    if "records" not in problem.profile.evidence:
        return None
    from graphres.evidence.records.fields import records_of

    records, mention = records_of(problem), problem.mentions.row(row, named=True)
    if kinds is None:
        return listed(records.codes[row].to_list(), _MOST_NAMES)
    fields, texts = records.of_kind(*kinds), []
    for field in fields:
        header = next((header for header in field.headers if mention.get(header)), None)
        if text := mention[header] if header else field.texts[row]:
            texts.append(f"{spoken(header)} {text}" if header and len(fields) > 1 and "title" not in kinds else text)
    return "; ".join(texts)


def _joined(*parts: str | None, between: str = " ") -> str:
    return between.join(filter(None, parts))


def _parsed(mention: Row, part: str) -> str | None:
    """A part of a name that came in one piece. Only its plain letters are kept."""
    return mention[f"={part}"].title() if mention.get(f"={part}") else None


def _given(mention: Row) -> str | None:
    return _joined(mention.get("first_name"), mention.get("middle_name")) or _parsed(mention, "given")


def _surname(mention: Row) -> str:
    last, maiden = (mention.get(f"{part}_name") or _parsed(mention, part) for part in ("last", "maiden"))
    return _joined(last, maiden and f"born {maiden}", between=", ")


def _birth(mention: Row) -> str:
    age, born, when = mention.get("age"), mention.get("birth_date"), mention.get("=when")
    dated = when is not None and not mention.get("death_date")
    return _joined(born and f"born {born}", age and (f"{age} in {int(when or 0)}" if dated else age), between=", ")


def _death(mention: Row) -> str | None:
    if mention.get("death_date"):
        return f"died {mention['death_date']}"
    return {"yes": "living", "no": "dead"}.get(mention.get("=living") or "")


def _role(mention: Row) -> str:
    event = mention.get("event")
    return _joined(mention.get("relation"), event and f"at {event}", mention.get("date"))


_FACTS: dict[str, Callable[[Row], str | None]] = {
    "given": _given,
    "surname": _surname,
    "sex": lambda mention: mention.get("=sex"),
    "birth": _birth,
    "death": _death,
    "role": _role,
}
