"""The key of Rahmani et al. (2016), formula 2. Clerks err most in the middle of a name, so the key has its ends."""

import jellyfish
import polars as pl

from graphres.errors import InputError
from graphres.problem import Problem
from graphres.values.names import PARTICLES
from graphres.values.text import per_value


def name_end_keys(problem: Problem) -> pl.DataFrame:
    """Keys such as "F_mar_jan_ia_en_M600_J525" for Maria Jansen. A maiden name gives a second key."""
    if problem.profile.subject != "people":
        raise InputError('The blocker "name-ends" is for people. Choose another under [blocking] in the profile.')
    mentions = problem.mentions
    first = per_value(mentions["=given"], _first_name)
    names = pl.DataFrame({"first": first, "sex": mentions["=sex"]}).with_row_index("row").cast({"row": pl.Int32})
    names = _with_usual_sex(names)
    last, maiden = (per_value(mentions[name], _last_name) for name in ("=last", "=maiden"))
    surnames = [last.zip_with(last.is_not_null(), maiden).fill_null(""), maiden]
    names = pl.concat([names.with_columns(last=surname) for surname in surnames]).drop_nulls(["first", "last"])
    both = [pl.col("first"), pl.col("last")]
    parts = [
        pl.col("sex").fill_null(""),
        *(name.str.head(3) for name in both),
        *(name.str.tail(2) for name in both),
        *(per_value(names[name], jellyfish.soundex) for name in ("first", "last")),
    ]
    return names.select("row", key=pl.concat_str(parts, separator="_")).unique(maintain_order=True)


def _first_name(given: str) -> str:
    """Further given names come and go between certificates, and would change the name's end."""
    return given.partition(" ")[0]


def _last_name(surname: str) -> str:
    """The paper's registers keep a prefix such as "van der" in a field of its own."""
    words = surname.split()
    return "".join([word for word in words if word not in PARTICLES] or words)


def _with_usual_sex(names: pl.DataFrame) -> pl.DataFrame:
    """A father's role tells his sex and a child's does not. The two would never meet if it were left blank."""
    votes = names.drop_nulls().group_by("first", "sex").len().sort("len", "sex", descending=True)
    usual = votes.unique("first", keep="first").select("first", usual="sex")
    names = names.join(usual, on="first", how="left", maintain_order="left")
    return names.select("row", "first", sex=pl.coalesce("sex", "usual"))
