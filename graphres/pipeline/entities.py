"""From links to entities with merged attributes. The mentions keep what they said."""

import hashlib

import polars as pl

from graphres.evidence.life import stated_span
from graphres.problem import Ints, Links, Problem
from graphres.profiles.schema import Limits
from graphres.values.facts import KEY_COLUMNS, NAME_COLUMNS
from graphres.values.text import known, per_value

# These tell of the report, or of the person at the time of it.
_OF_THE_REPORT = ("relation", "event", "date", "place")
_OWN_PROPERTIES = ("mentions", "conflicts", "born", "died")
_YEARS_IN_CONFLICT = 5


def entity_ids(problem: Problem, entity: Ints) -> pl.Series:
    """The id of each mention's entity, made from the key of its first mention."""
    first = pl.Series(entity).unique().sort()
    keys = problem.mentions.select(pl.concat_str("report", "id", separator="\x1f")).to_series().gather(first)
    return pl.Series(entity).replace_strict(first, ["e" + _digest(key, 8) for key in keys], return_dtype=pl.String)


def link_table(problem: Problem, links: Links, ids: pl.Series) -> pl.DataFrame:
    mention = problem.mentions["graphres_id"]
    score = pl.Series(links.score).cast(pl.Float64).round(4)
    ends = {"one": mention.gather(links.left), "other": mention.gather(links.right)}
    return pl.DataFrame({**ends, "score": score, "graphres_id": ids.gather(links.left)})


def entity_table(problem: Problem, links: pl.DataFrame, ids: pl.Series, method: str) -> pl.DataFrame:
    """A row for each entity: the properties of its node, and its mentions' ids as "#members"."""
    mentions, people = problem.mentions, problem.profile.subject == "people"
    left_out = (*KEY_COLUMNS[:2], *_OWN_PROPERTIES, *(_OF_THE_REPORT if people else ()))
    names = [name for name in mentions.columns if name not in left_out and not name.startswith(("=", "graphres_"))]
    members = pl.DataFrame({"graphres_id": ids, "member": mentions["graphres_id"], "text": _content(problem)})
    entities = members.group_by("graphres_id", maintain_order=True).agg(
        pl.col("member").alias("#members"), pl.col("text").str.join(" "), mentions=pl.len()
    )
    texts = {name: known(mentions[name]) for name in names}
    if people:
        texts |= {name: mentions[f"={name}"].alias(name) for name in ("sex", "living")}
    merged = [_merged(ids, values) for values in texts.values()] + ([_life(problem, ids)] if people else [])
    joined = links.group_by("graphres_id").agg(
        links=pl.concat_str("one", "other", "score", separator=" ").str.join(" ")
    )
    for table in (*merged, joined):
        entities = entities.join(table, on="graphres_id", how="left", maintain_order="left")
    texts = {"graphres_digest": entities["text"], "graphres_links": (method + " " + entities["links"]).fill_null("")}
    digests = {name: per_value(values, lambda text: _digest(text, 12)) for name, values in texts.items()}
    caption = pl.coalesce(name for name in ("name", "title", "graphres_id") if name in entities.columns)
    return entities.drop("text", "links").with_columns(id="graphres_id", name=caption, **digests)


def _merged(ids: pl.Series, values: pl.Series) -> pl.DataFrame:
    """The value that most mentions give. Among names that tie, the longest (Rahmani et al. 2016) says the most."""
    name = values.name
    votes = pl.DataFrame([ids.alias("graphres_id"), values]).drop_nulls().group_by("graphres_id", name).len("#votes")
    order = [pl.col("#votes"), pl.col(name).str.len_chars(), pl.col(name)]
    if name in NAME_COLUMNS:
        order.insert(0, pl.col(name).str.count_matches(r"\w{2,}"))
    return votes.sort(order, descending=True).unique("graphres_id", keep="first").drop("#votes")


def _life(problem: Problem, ids: pl.Series) -> pl.DataFrame:
    """The years of birth and death, and the facts on which the mentions disagree."""
    table = problem.mentions.select(sex="=sex", living="=living", graphres_id=ids)
    conflicts = [pl.when(pl.col(name).drop_nulls().n_unique() > 1).then(pl.lit(name)) for name in ("sex", "living")]
    years = {}
    for event in ("born", "died"):
        names = f"{event}_from", f"{event}_to"
        span = stated_span(problem, event, problem.profile.limits or Limits())
        table = table.with_columns(
            pl.Series(name, side, nan_to_null=True) for name, side in zip(names, span, strict=True)
        )
        start, end = map(pl.col, names)
        surest = ((start + end) / 2).filter(end - start == (end - start).min())
        years[event] = surest.median().floor().cast(pl.Int32)
        conflicts.append(pl.when(start.max() - end.min() > _YEARS_IN_CONFLICT).then(pl.lit(event)))
    listed = pl.concat_str(conflicts, separator=", ", ignore_nulls=True).replace("", None)
    return table.group_by("graphres_id").agg(**years, conflicts=listed)


def _content(problem: Problem) -> pl.Series:
    """A text that changes whenever a mention or its relations do."""
    relations, mention = problem.relations, problem.mentions["graphres_id"]
    edges = pl.DataFrame({"graphres_id": mention.gather(relations.mention), "other": mention.gather(relations.other)})
    edges = edges.with_columns(type=relations.type, confidence=relations.confidence)
    edges = edges.group_by("graphres_id").agg(
        pl.concat_str("other", "type", "confidence", separator=":").str.join(",").alias("#relations")
    )
    table = problem.mentions.join(edges, on="graphres_id", how="left", maintain_order="left")
    written = [name for name in table.columns if not name.startswith("=")]
    return table.select(
        pl.concat_str([f"\x1e{name}" + pl.col(name).cast(pl.String) for name in written], ignore_nulls=True)
    ).to_series()


def _digest(text: str, size: int) -> str:
    return hashlib.blake2b(text.encode(), digest_size=size).hexdigest()
