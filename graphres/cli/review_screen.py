"""The terminal screen of `graphres review`."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, ClassVar

from rich.text import Text
from textual.app import App, ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, VerticalScroll
from textual.events import Key
from textual.screen import ModalScreen
from textual.widgets import Footer, Static

from graphres.errors import GraphresError
from graphres.review import drawing
from graphres.review.decision import Verdict

if TYPE_CHECKING:
    from graphres.pipeline.decisions.review import Review

_HELP = """\
Are the two mentions one person, or one thing?

s  d    Same, or different. It is stored at once.
space   Skip, if you cannot tell.
u       Undo the last answer or skip.
↑ ↓     Scroll, also with Page Up and Page Down.
q       Quit. Then run `graphres resolve`.

=       Equal facts, or relatives who are one entity now.
~       Relatives with like names who are not.
≠       Facts or relatives that differ.
        Words that only one side has are highlighted.

Any key closes this help."""
_DONE = "No doubtful pair is left.\n\nPress q to quit, then run `graphres resolve`. A new run may raise new questions."


class _Help(ModalScreen[None]):
    def compose(self) -> ComposeResult:
        yield Static(Text(_HELP))

    def on_key(self, event: Key) -> None:
        # The key must not go on to answer the question underneath.
        event.stop()
        self.dismiss()


class ReviewScreen(App[None]):
    TITLE = "graphres review"
    ENABLE_COMMAND_PALETTE = False
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("s,S", "answer('same')", "Same", key_display="s"),
        Binding("d,D", "answer('different')", "Different", key_display="d"),
        Binding("space", "skip", "Skip"),
        Binding("u,U", "undo", "Undo", key_display="u"),
        Binding("question_mark,h,f1", "help", "Help", key_display="?"),
        Binding("q,Q", "quit", "Quit", key_display="q"),
        Binding("ctrl+c", "quit", show=False, priority=True),
    ]
    CSS = """
    #top { height: 1; background: $primary-darken-2; padding: 0 1; }
    #conclusion { width: 1fr; }
    #count { width: auto; }
    #heading { background: $panel; padding: 0 2 0 1; max-height: 3; }
    VerticalScroll { padding-left: 1; scrollbar-size-vertical: 1; scrollbar-gutter: stable; }
    #body { padding-right: 1; }
    #status { padding: 0 1; max-height: 8; background: $surface; color: $text-muted; }
    #status.fault { color: $text-error; }
    _Help { align: center middle; }
    _Help > Static { width: auto; padding: 1 2; border: round $primary; background: $surface; }
    """

    def __init__(self, review: Review) -> None:
        super().__init__()
        self._review = review

    def compose(self) -> ComposeResult:
        yield Horizontal(Static(id="conclusion"), Static(id="count"), id="top")
        yield Static(id="heading")
        yield VerticalScroll(Static(id="body"))
        yield Static(id="status")
        yield Footer()

    def on_mount(self) -> None:
        self._do(lambda: "Are these two the same?" if self._review.question else "")

    def action_answer(self, verdict: Verdict) -> None:
        def answer() -> str:
            decision = self._review.answer(verdict)
            return f"Stored #{decision.number}: {decision.claim}."

        self._do(answer)

    def action_skip(self) -> None:
        def skip() -> str:
            self._review.skip()
            return "Skipped."

        self._do(skip)

    def action_undo(self) -> None:
        def undo() -> str:
            decision = self._review.undo()
            return f"Undid #{decision.number}: {decision.claim}." if decision else "Back to the skipped pair."

        self._do(undo)

    def action_help(self) -> None:
        self.push_screen(_Help())

    def _do(self, step: Callable[[], str]) -> None:
        """Take a step, and show what it says and the question that is then due."""
        try:
            message, failed = step(), False
        except GraphresError as error:
            message, failed = str(error), True
        pair = self._review.question
        shown = {
            "conclusion": drawing.conclusion(pair) if pair else "",
            "count": Text(f"{self._review.answered:,} answered"),
            "heading": drawing.heading(pair) if pair else "",
            "body": drawing.body(pair) if pair else Text(_DONE),
            "status": Text("\n").join(map(drawing.inert, message.split("\n"))),
        }
        for name, content in shown.items():
            self.query_one(f"#{name}", Static).update(content)
        self.query_one("#status").set_class(failed, "fault")
        self.query_one(VerticalScroll).scroll_home(animate=False)


def show(review: Review) -> None:
    screen = ReviewScreen(review)
    screen.run(mouse=False)
    if screen.return_code:
        raise GraphresError("The review screen failed. The answers so far are stored.")
