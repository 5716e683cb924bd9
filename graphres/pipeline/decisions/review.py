"""One person's review of the last run's doubtful pairs. Each answer is stored at once."""

from contextlib import suppress
from dataclasses import replace

from graphres.cache.cache import Cache
from graphres.errors import InputError
from graphres.matching import MATCHINGS
from graphres.pipeline.decisions import decide
from graphres.pipeline.resolve.last_run import last_run
from graphres.pipeline.resolve.result import Run
from graphres.problem import Decisions
from graphres.progress import Progress
from graphres.review.comparison import Comparison, compare
from graphres.review.decision import VERDICTS, Decision, Key, Verdict, now
from graphres.review.facts import fields_of
from graphres.review.questions import Questions
from graphres.store.decisions.history import read_history
from graphres.store.decisions.in_force import decisions_among
from graphres.store.driver.graph import Graph


class Review:
    def __init__(self, graph: Graph, run: Run, by: str) -> None:
        self._graph, self._by, self._mentions = graph, by, run.problem.mentions
        problem = replace(run.problem, decisions=self._stored())
        self._questions = Questions(problem, run.scores, MATCHINGS[run.matching])
        self._fields = fields_of(problem)
        #: Each question so far, with the decision that answered it, or None if it was skipped.
        self._steps: list[tuple[int, Decision | None]] = []
        self._asked = self._questions.next()

    @property
    def question(self) -> Comparison | None:
        """The pair to answer now. None if no doubtful pair is left."""
        if self._asked is None:
            return None
        questions = self._questions
        score = float(questions.scores.values[self._asked])
        return compare(questions.problem, self._fields, questions.entity, *questions.ends(self._asked), score)

    @property
    def answered(self) -> int:
        return sum(decision is not None for _, decision in self._steps)

    def answer(self, verdict: Verdict) -> Decision:
        """If someone else has settled the pair otherwise meanwhile, InputError says so, and the next pair is due."""
        if verdict not in VERDICTS:
            raise InputError.unknown("verdict", verdict, VERDICTS)
        asked = self._due()
        one, other = (self._key(row) for row in self._questions.ends(asked))
        try:
            decision, new = decide.decide(self._graph, Decision(verdict, one, other, self._by, now()), False)
        except InputError:
            self._questions.skip(asked)
            self._steps.append((asked, None))
            self._move_on()
            raise
        if new:
            self._steps.append((asked, decision))
        self._move_on()
        return decision

    def skip(self) -> None:
        asked = self._due()
        self._questions.skip(asked)
        self._steps.append((asked, None))
        self._asked = self._questions.next()

    def undo(self) -> Decision | None:
        """Take back this review's last answer or skip, and ask that question again."""
        if not self._steps:
            raise InputError("Nothing was answered in this review. `graphres undo` takes back earlier decisions.")
        asked, decision = self._steps[-1]
        if decision is None:
            self._questions.undo_skip()
        else:
            # Someone else may have undone it already.
            with suppress(InputError):
                decide.undo(self._graph, decision.number, self._by)
        self._steps.pop()
        self._questions.follow(self._stored())
        self._asked = asked
        return decision

    def _due(self) -> int:
        if self._asked is None:
            raise InputError("No doubtful pair is left.")
        return self._asked

    def _key(self, row: int) -> Key:
        return Key(self._mentions["report"][row], self._mentions["id"][row])

    def _move_on(self) -> None:
        self._questions.follow(self._stored())
        self._asked = self._questions.next()

    def _stored(self) -> Decisions:
        return decisions_among(read_history(self._graph, undone=False), self._mentions)


def start_review(graph: Graph, cache: Cache, by: str, progress: Progress) -> Review:
    run = last_run(graph, cache, progress)
    with progress("Choosing questions"):
        return Review(graph, run, by)
