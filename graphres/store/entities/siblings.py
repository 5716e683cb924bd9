"""Siblings that no report states: entities that turn out to share a parent (Rahmani et al. 2016, section 8.1.2)."""

import polars as pl

from graphres.profiles.kinship import KINDS
from graphres.progress import Progress
from graphres.store.driver.batches import Batches
from graphres.store.driver.graph import Transaction
from graphres.store.entities.relations import EDGE, STORED_EDGE, reconcile

_IDS_IN_QUERY = 20_000
# Edges grow as the square of the children, and a parent with more than this is a wrong merge.
_MOST_CHILDREN = 100
_ENDS = ["entity", "other"]
_LINK = {
    **dict.fromkeys(("entity", "sex", "parent", "name", "type"), pl.String),
    "support": pl.Int64,
    "confidence": pl.Float64,
}


def derive_siblings(batches: Batches, changed: pl.Series, everyone: bool, progress: Progress) -> None:
    """Bring the derived edges up to date, after the relations of the entities with these element ids were written."""
    if not everyone:
        changed = pl.concat([changed.clear(), *batches.each(_around, changed.to_frame().iter_slices(_IDS_IN_QUERY))])
        changed = changed.unique(maintain_order=True)
    with progress("Deriving siblings", len(changed)) as advance:
        reconcile(batches, _survey, changed, advance)


def _around(ids: pl.DataFrame, tx: Transaction) -> pl.Series:
    found = tx.run("entities/siblings/around", ids=ids.to_series().to_list(), most_children=_MOST_CHILDREN)
    return pl.Series(found[0]["ids"], dtype=pl.String)


def _survey(ids: pl.Series, tx: Transaction) -> tuple[pl.DataFrame, pl.DataFrame]:
    found = tx.run("entities/siblings/families", ids=ids.to_list(), most_children=_MOST_CHILDREN)[0]
    links = pl.DataFrame(found["links"], _LINK, orient="row")
    shared = links.filter(pl.col("parent").is_in(pl.Series(found["parents"], dtype=pl.String).implode()))
    ours = shared.filter(pl.col("entity").is_in(ids.implode())).select("entity", "parent")
    pairs = ours.join(shared.select("parent", other="entity"), on="parent").select(_ENDS).unique()
    related = pl.DataFrame(found["related"], dict.fromkeys(_ENDS, pl.String), orient="row")
    pairs = pairs.filter(pl.col("entity") != pl.col("other")).join(related, on=_ENDS, how="anti")
    return _described(pairs, links), pl.DataFrame(found["stored"], STORED_EDGE, orient="row")


def _described(pairs: pl.DataFrame, links: pl.DataFrame) -> pl.DataFrame:
    """Each parent of the one is set beside each parent of the other."""
    table = pairs.join(links, on="entity").join(links, left_on="other", right_on="entity", suffix=" of other")
    type_, shared = pl.col("type"), pl.col("parent") == pl.col("parent of other")
    # Two mothers with one name are more likely one woman whom the matching missed.
    unlike = (type_ == pl.col("type of other")) & (pl.col("name") != pl.col("name of other"))
    table = table.group_by(_ENDS).agg(
        *((shared & (type_ == name)).sum().alias(name) for name in ("MOTHER", "FATHER", "PARENT")),
        *((unlike & (type_ == name)).any().alias(f"unlike {name}") for name in ("MOTHER", "FATHER")),
        sex=pl.col("sex of other").first(),
        support=pl.when(shared).then(pl.min_horizontal("support", "support of other")).max(),
        confidence=pl.when(shared).then(pl.col("confidence") * pl.col("confidence of other")).max(),
    )
    full = pl.col("MOTHER").clip(0, 1) + pl.col("FATHER").clip(0, 1) + pl.col("PARENT") > 1
    half = ~full & pl.any_horizontal(pl.col(f"unlike {name}") & (pl.col(name) == 0) for name in ("MOTHER", "FATHER"))
    return table.with_columns(
        type=pl.col("sex").fill_null("").replace_strict(KINDS["sibling"]["types"], return_dtype=pl.String),
        kind=pl.when(half).then(pl.lit("half sibling")).otherwise(pl.lit("sibling")),
        confidence=pl.col("confidence").round(3, mode="half_away_from_zero"),
        degree=pl.when(full).then(pl.lit("full")).when(half).then(pl.lit("half")).otherwise(pl.lit("unknown")),
    ).select(EDGE.names())
