"""From the stored reports and a file of labels to a model. The labels never enter the graph."""

from graphres.methods import METHODS, chosen_method, profile_for
from graphres.model import Model
from graphres.pipeline.posing import pose
from graphres.pipeline.state import stored_profile
from graphres.progress import Progress
from graphres.readers.truth import Truth
from graphres.store.graph import Graph


def train(graph: Graph, truth: Truth, method: str | None, duplicates: bool, progress: Progress) -> Model:
    profile = stored_profile(graph)
    learner = METHODS[chosen_method(method, None, profile)]
    problem = pose(graph, profile_for(learner, profile), progress, duplicates, learner.COMPARISONS)
    labels = truth.labels(problem.mentions)
    with progress("Training"):
        model = learner.train(problem, labels)
    return model.model_copy(update={"notices": truth.notices(problem.mentions)})
