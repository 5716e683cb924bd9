"""The columns of a mention, from a Patient or a FamilyMemberHistory."""

from typing import Any

from graphres.values.choices import is_understood

Json = dict[str, Any]
Row = dict[str, str | None]

COLUMNS = (
    *("date", "name", "first_name", "last_name", "sex", "age", "living"),
    *("birth_date", "death_date", "conditions", "uid"),
)
_UCUM = {"mo": "months", "wk": "weeks", "d": "days", "h": "hours", "min": "minutes"}


def patient_columns(key: str, reference: Json, patient: Json) -> Row:
    name: Json = next(iter(patient.get("name", [])), {})
    given, family = " ".join(name.get("given", [])), name.get("family")
    whole = f"{given} {family or ''}".strip() or name.get("text") or reference.get("display")
    # "Patient/1" is unique only on its own server, so it identifies a person only together with the name.
    local = [f"{key} {whole or ''}".strip()] if "reference" in reference and not key.startswith("#") else []
    return {
        **({"first_name": given or None, "last_name": family} if given or family else {"name": whole}),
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
        "sex": next(filter(None, map(_sex, [*codes(sex), words(sex)])), None),
        "age": _age(history, "deceased") or _age(history, "age") or history.get("ageString"),
        "living": _living(history) or ("no" if fatal else None),
        "birth_date": history.get("bornDate") or born or history.get("bornString"),
        "death_date": history.get("deceasedDate"),
        "conditions": _joined([words(condition.get("code", {})) for condition in conditions]),
        "uid": _joined(_identifiers(history.get("identifier", []))),
    }


def codes(concept: Json) -> list[str]:
    return [coding["code"] for coding in concept.get("coding", []) if "code" in coding]


def words(concept: Json) -> str:
    displays = [coding.get("display") for coding in concept.get("coding", [])]
    return next(filter(None, [*displays, concept.get("text"), *codes(concept)]), "")


def _age(history: Json, prefix: str) -> str | None:
    ends = [
        history.get(f"{prefix}Age", {}),
        *(history.get(f"{prefix}Range", {}).get(end, {}) for end in ("low", "high")),
    ]
    ends = [end for end in ends if "value" in end]
    if not ends:
        return None
    return f"{'-'.join(str(end['value']) for end in ends)} {_UCUM.get(ends[0].get('code'), 'years')}"


def _living(resource: Json) -> str | None:
    said = [value for key, value in resource.items() if key.startswith("deceased")]
    return ("no" if any(said) else "yes") if said else None


def _sex(code: str | None) -> str | None:
    """Codes of other systems than FHIR's own, such as "asked-declined", say nothing."""
    return code if code and is_understood("sex", code) else None


def _identifiers(identifiers: list[Json]) -> list[str]:
    """A value identifies nobody without its system."""
    return [f"{each['system']}#{each['value']}" for each in identifiers if "system" in each and "value" in each]


def _joined(values: list[str]) -> str | None:
    return " | ".join(dict.fromkeys(filter(None, values))) or None
