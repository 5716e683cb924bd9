"""From the graph to a Problem: mentions, relations, candidates and their evidence."""

from collections.abc import Sequence

from graphres.pipeline.score.candidates import find_candidates
from graphres.pipeline.score.compare import with_all_evidence
from graphres.pipeline.score.context import Work
from graphres.problem import Problem
from graphres.profiles.schema import Profile
from graphres.progress import Progress
from graphres.store.driver.graph import Graph
from graphres.store.score.problem import fetch_problem, with_decisions


def pose(
    graph: Graph,
    profile: Profile,
    progress: Progress,
    allow_duplicates: bool = False,
    comparisons: Sequence[str] = (),
) -> Problem:
    """All of it in memory, as learning and measuring need it."""
    work = Work.in_memory(graph, progress)
    with progress("Fetching mentions and relations"):
        problem = with_decisions(graph, fetch_problem(graph, profile, allow_duplicates))
    return with_all_evidence(work, *find_candidates(work, problem), comparisons)
