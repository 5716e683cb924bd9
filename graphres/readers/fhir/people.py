"""The columns of a mention, from a Patient or a FamilyMemberHistory."""

from graphres.readers.fhir.shapes import Json
from graphres.values.choices import is_understood
from graphres.values.text import says_nothing

Row = dict[str, str | None]

COLUMNS = (
    *("date", "name", "first_name", "last_name", "maiden_name", "sex", "age", "living"),
    *("birth_date", "death_date", "conditions", "uid"),
)
#: The uses of a name, from the one that says most about who someone is now.
_USES = {"official": 0, "usual": 1, "": 2}
_UCUM = {"a": "years", "yr": "years", "mo": "months", "wk": "weeks", "d": "days", "h": "hours", "min": "minutes"}


def patient_columns(key: str, reference: Json, patient: Json) -> Row:
    names: list[Json] = patient.get("name") or [{}]
    name = min(names, key=lambda each: _USES.get(each.get("use", ""), len(_USES)))
    given, family = " ".join(filter(None, name.get("given", []))), name.get("family")
    maiden = next((each.get("family") for each in names if each.get("use") == "maiden"), None)
    whole = f"{given} {family or ''}".strip() or name.get("text") or reference.get("display")
    # "Patient/1" is unique only on its own server, so it identifies a person only together with the name.
    local = [f"{key} {whole or ''}".strip()] if "reference" in reference and not key.startswith("#") else []
    return {
        **({"first_name": given or None, "last_name": family} if given or family else {"name": whole}),
        "maiden_name": maiden if maiden != family else None,
        "sex": _sex(patient.get("gender")),
        "living": _living(patient),
        "birth_date": patient.get("birthDate"),
        "death_date": patient.get("deceasedDateTime"),
        "uid": _joined([*local, *_identifiers([*patient.get("identifier", []), reference.get("identifier", {})])]),
    }


def member_columns(history: Json) -> Row:
    period = history.get("bornPeriod", {})
    born = " ".join(f"{word} {period[end]}" for word, end in (("FROM", "start"), ("TO", "end")) if end in period)
    sex = history.get("sex", {})
    conditions = history.get("condition", [])
    fatal = any(condition.get("contributedToDeath") for condition in conditions)
    return {
        "name": history.get("name") or None,
        "date": history.get("date"),
        "sex": next(filter(None, map(_sex, [*codes(sex), words(sex), history.get("gender")])), None),
        "age": _age(history, "deceased") or _age(history, "age") or history.get("ageString"),
        "living": _living(history) or ("no" if fatal else None),
        "birth_date": history.get("bornDate") or born or history.get("bornString"),
        "death_date": history.get("deceasedDate"),
        "conditions": _joined([words(condition.get("code", {})) for condition in conditions]),
        "uid": _joined(_identifiers(history.get("identifier", []))),
    }


def codes(concept: Json) -> list[str]:
    return [coding["code"] for coding in concept.get("coding", []) if "code" in coding]


def wordings(concept: Json) -> list[str]:
    displays = [coding.get("display") for coding in concept.get("coding", [])]
    return list(filter(None, [*displays, concept.get("text"), *codes(concept)]))


def words(concept: Json) -> str:
    return next(iter(wordings(concept)), "")


def _age(history: Json, prefix: str) -> str | None:
    ends = [
        history.get(f"{prefix}Age", {}),
        *(history.get(f"{prefix}Range", {}).get(end, {}) for end in ("low", "high")),
    ]
    ends = [end for end in ends if "value" in end]
    if not ends:
        return None
    units = [_unit(end) for end in ends]
    if len(set(units)) > 1:
        # From 6 months to 2 years. The upper end is nearer to the middle, in proportion.
        ends = ends[-1:]
    return f"{'-'.join(format(end['value'], 'g') for end in ends)} {units[-1]}"


def _unit(quantity: Json) -> str:
    """The code is for programs, but some give only the word."""
    said = [quantity.get(name, "").lower() for name in ("code", "unit")]
    return next((_UCUM[text] for text in said if text in _UCUM), said[1] or "years")


def _living(resource: Json) -> str | None:
    said = [value for key, value in resource.items() if key.startswith("deceased")]
    said = [value for value in said if not (isinstance(value, str) and says_nothing(value))]
    return ("no" if any(said) else "yes") if said else None


def _sex(code: str | None) -> str | None:
    """Codes of other systems than FHIR's own, such as "asked-declined", say nothing."""
    return code if code and is_understood("sex", code) else None


def _identifiers(identifiers: list[Json]) -> list[str]:
    """A value identifies nobody without its system."""
    return [f"{each['system']}#{each['value']}" for each in identifiers if "system" in each and "value" in each]


def _joined(values: list[str]) -> str | None:
    return " | ".join(dict.fromkeys(filter(None, values))) or None
