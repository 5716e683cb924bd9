"""Publish entities that a test dictates, and read back all that publishing wrote."""

import numpy as np

from graphres.pipeline.entities.write import write_entities
from graphres.pipeline.state import stored_profile
from graphres.problem import NO_DECISIONS, NO_PAIRS, Links, Problem
from graphres.progress import silent
from graphres.store.mentions.read import fetch_mentions, fetch_relations
from graphres.store.project.changes import read_changes
from graphres.values.facts import with_facts
from graphres.values.text import column

_WRITTEN = """
    MATCH (one) WHERE one:Mention OR one:Entity OR one:RetiredEntity
    OPTIONAL MATCH (one)-[edge]->(other) WHERE type(edge) = 'SAME' OR other:Entity OR other:RetiredEntity
    RETURN coalesce(one.report + '/' + one.id, one {.*, graphres_checksum: null}) AS one, type(edge), properties(edge),
           coalesce(other.report + '/' + other.id, other.graphres_id)
"""


def write_as(graph, groups, changed=None, decisions=NO_DECISIONS):
    """`groups` are lists of keys such as "a/1". With `changed`, a list of keys, only their entities are published."""
    profile, stored = stored_profile(graph), fetch_mentions(graph)
    mentions = with_facts(stored.mentions.with_columns(column(stored.mentions, "scope")), profile)
    problem = Problem(profile, mentions, fetch_relations(graph, stored), NO_PAIRS, decisions=decisions)
    row = {f"{report}/{id}": number for number, (report, id) in enumerate(mentions.select("report", "id").rows())}
    sets = [sorted(row[key] for key in group) for group in groups]
    ends = np.array([(rows[0], other) for rows in sets for other in rows[1:]], np.int32).reshape(-1, 2)
    links = Links(*ends.T, np.full(len(ends), 0.75, np.float32))
    rows = None if changed is None else np.array(sorted(row[key] for key in changed), np.int32)
    return write_entities(graph, problem, links, rows, {"run": "a", "method": "test"}, read_changes(graph).ids, silent)


def written(project):
    return sorted(project.query(_WRITTEN).rows(), key=str)


def ids(project):
    return {f"{report}/{id}": entity for report, id, entity in project.entities()[:, :3].rows()}


def forget(graph):
    graph.write("project/clear")
    graph.write("project/update", settings=dict.fromkeys(("run", "method", "unfinished", "conflicts", "next_mention")))
