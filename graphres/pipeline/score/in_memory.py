"""From the graph to a Problem: mentions, relations, candidates and their evidence."""

from collections.abc import Sequence

from graphres.pipeline.score.candidates import find_candidates
from graphres.pipeline.score.compare import compare_all
from graphres.pipeline.score.context import RunContext
from graphres.problem import Problem
from graphres.profiles.schema import Profile
from graphres.progress import Progress
from graphres.store.driver.graph import Graph
from graphres.store.score.problem import fetch_problem, with_decisions


def build_problem(
    graph: Graph,
    profile: Profile,
    progress: Progress,
    allow_duplicates: bool = False,
    comparisons: Sequence[str] = (),
) -> Problem:
    """All of it in memory, as learning and measuring need it."""
    context = RunContext.in_memory(graph, progress)
    with progress("Fetching mentions and relations"):
        problem = with_decisions(graph, fetch_problem(graph, profile, allow_duplicates))
    return compare_all(context, *find_candidates(context, problem), comparisons)
