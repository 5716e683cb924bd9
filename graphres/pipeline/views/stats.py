"""From the resolved graph to its statistics."""

import numpy as np

from graphres.methods.context.augmented import within_reports
from graphres.pipeline.state import resolved_state, stored_profile
from graphres.problem import Pairs, Problem
from graphres.profiles.schema import Limits
from graphres.progress import Progress
from graphres.statistics import Statistics
from graphres.statistics.connectivity import before_and_after, components_by_block_size
from graphres.statistics.distribution import distributions
from graphres.statistics.patterns import patterns
from graphres.statistics.population import ages, lives, sexes
from graphres.store.driver.graph import Graph
from graphres.store.mentions.read import fetch_mentions, fetch_relations
from graphres.store.views.stats import children_of_couples, derived_siblings, fetch_blocks, fetch_entities
from graphres.values.facts import with_facts


def statistics(graph: Graph, progress: Progress) -> Statistics:
    method, profile = str(resolved_state(graph).method), stored_profile(graph)
    with progress("Fetching the graph"):
        stored = fetch_mentions(graph)
        nothing = Pairs(np.zeros(0, np.int32), np.zeros(0, np.int32))
        problem = Problem(profile, with_facts(stored.mentions, profile), fetch_relations(graph, stored), nothing)
        entity, blocks = fetch_entities(graph, stored), fetch_blocks(graph, stored)
        siblings, children = derived_siblings(graph), children_of_couples(graph)
    with progress("Counting"):
        links = within_reports(problem)
        edges = links["one"].to_numpy(), links["other"].to_numpy()
        people = lives(problem, entity) if profile.subject == "people" else None
        population = distributions({"children_of_couple": children})
        return Statistics(
            profile.name,
            method,
            before_and_after(edges, blocks, entity, sum(siblings.values())),
            components_by_block_size(len(entity), edges, blocks),
            distributions({"mentions_in_block": np.bincount(blocks[1]), "mentions_in_entity": np.bincount(entity)}),
            patterns=[] if people is None else patterns(problem, entity),
            people={} if people is None or people["sex"].is_null().all() else sexes(people),
            derived_siblings=siblings,
            population={} if people is None else population | ages(people, profile.limits or Limits()),
        )
