"""The relations that reports state: in a relation table, or by each mention's place in its report."""

import polars as pl

from graphres.profiles import kinship
from graphres.profiles.schema import Profile
from graphres.readers.faults import faults_of
from graphres.readers.source import WHERE
from graphres.values.facts import role_of
from graphres.values.text import column, known, per_value

_COLUMNS = dict.fromkeys(("report", "id", "relation", "other", WHERE), pl.String)
_MOST_HINTS = 100
NO_RELATIONS = pl.DataFrame(schema=_COLUMNS)


def implied_relations(mentions: pl.DataFrame, profile: Profile) -> tuple[pl.DataFrame, list[str]]:
    """The relation table that the mentions' `relation` column stands for, and the faults in that column."""
    terms = column(mentions, "relation")
    placed = mentions.select("report", "id", WHERE, relation=terms).drop_nulls()
    placed = placed.filter(pl.col("relation").is_in(known(terms.unique()).drop_nulls().implode()))
    if profile.subject != "people" or not placed.height:
        return NO_RELATIONS, []
    if not profile.roles:
        return _by_interview(placed, profile)
    if not profile.any_form:
        return _by_role(placed, profile)
    is_interview = is_self(placed["relation"], profile).any().over("report")
    interviews, certificates = (
        _by_interview(placed.filter(is_interview), profile),
        _by_role(placed.filter(~is_interview), profile),
    )
    return pl.concat([interviews[0], certificates[0]]), interviews[1] + certificates[1]


def is_self(terms: pl.Series, profile: Profile) -> pl.Expr:
    """Whether a row's `relation` makes it the interviewee. `terms` are all that the column has."""
    own = kinship.Term(kinship.SELF)
    words = [text for text in terms.drop_nulls().unique() if kinship.understand(text, profile.relations) == own]
    return pl.col("relation").is_in(words)


def parse_relations(relations: pl.DataFrame, profile: Profile) -> tuple[pl.DataFrame, list[str]]:
    """`relations` with the kind, sex and side that each term tells, and a fault for each unknown term."""
    terms = {text: kinship.understand(text, profile.relations) for text in relations["relation"].drop_nulls().unique()}
    meanings = pl.DataFrame(
        [(text, term.kind, term.sex, term.side) for text, term in terms.items() if term and term.kind != kinship.SELF],
        schema=dict.fromkeys(("relation", "kind", "sex", "side"), pl.String),
        orient="row",
    )
    table = relations.join(meanings, on="relation", how="left", maintain_order="left")
    unknown = table.filter(pl.col("kind").is_null() & pl.col("relation").is_not_null())
    hints = per_value(unknown["relation"].head(_MOST_HINTS), _hint)
    unknown = unknown.with_columns(hint=hints.extend_constant("", unknown.height - len(hints)))
    return table, faults_of(unknown, '"{relation}" is not a known relation.{hint}')


def _hint(text: str) -> str:
    suggestion = kinship.suggest(text)
    return f' Did you mean "{suggestion}"?' if suggestion and suggestion != text else ""


def _by_interview(placed: pl.DataFrame, profile: Profile) -> tuple[pl.DataFrame, list[str]]:
    is_own = is_self(placed["relation"], profile)
    selves, others = placed.filter(is_own), placed.filter(~is_own)
    faults = faults_of(selves.filter(~pl.col("report").is_first_distinct()), 'report "{report}" has a second "self".')
    faults += faults_of(
        others.join(selves, on="report", how="anti", maintain_order="left").filter(
            pl.col("report").is_first_distinct()
        ),
        'report "{report}" has no interviewee. Add a row whose relation is "self"; its name may be blank.',
    )
    stated = others.rename({"id": "other"}).join(
        selves.unique("report").select("report", "id"), on="report", how="left", maintain_order="left"
    )
    return stated.select(*_COLUMNS), faults


def _by_role(placed: pl.DataFrame, profile: Profile) -> tuple[pl.DataFrame, list[str]]:
    links = pl.DataFrame(
        [(role, other, term) for role, others in profile.roles.items() for other, term in others.items()],
        schema=dict.fromkeys(("role", "other_role", "term"), pl.String),
        orient="row",
    )
    roles = sorted({*profile.roles, *links["other_role"]})
    placed = placed.with_columns(role=per_value(placed["relation"], lambda text: role_of(text, profile)))
    names = ", ".join(roles).replace("{", "{{").replace("}", "}}")
    faults = faults_of(placed.filter(~pl.col("role").is_in(roles)), f'"{{relation}}" is not one of the roles {names}.')
    others = placed.select("report", other="id", other_role="role")
    stated = placed.join(links, on="role").join(others, on=["report", "other_role"]).with_columns(relation="term")
    return stated.filter(pl.col("id") != pl.col("other")).select(*_COLUMNS), faults
