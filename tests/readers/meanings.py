"""What files mean to graphres, apart from how they were written."""

import polars as pl

from graphres.profiles.files import load_profile
from graphres.readers import listed_inputs, read_files
from graphres.readers.reading import Reading
from graphres.readers.reports import assemble
from graphres.values.facts import attribute_columns, with_facts
from graphres.values.text import plain_known


def read(paths, profile="family", **reading):
    """The mentions with their facts, the relations and the notices."""
    profile = load_profile(profile)
    source = read_files(listed_inputs(paths, Reading(**reading)), profile)
    reports = assemble(source, profile)
    mentions = with_facts(reports.mentions, profile)
    attributes = [plain_known(mentions[name]) for name in attribute_columns(reports.mentions, profile)]
    return mentions.with_columns(attributes), reports.relations, source.notices


def meaning(path, profile="family", **reading):
    """A set of all that is known of each mention, and of the relations."""
    mentions, relations, _ = read(path, profile, **reading)
    mentions = mentions if profile == "certificates" else mentions.drop("=role", strict=False)  # Only they have roles.
    used = pl.col("^=.*$", "^scope$", *attribute_columns(mentions, load_profile(profile)))
    facts = mentions.select("report", "id", used.cast(pl.String)).unpivot(index=["report", "id"]).drop_nulls()
    return {*facts.rows(), *relations.select("report", "id", "other", "kind", "sex", "side").rows()}
