"""`graphres review` in a real terminal of 80 by 24."""

import os
import sys

import pexpect
import pyte
import pytest
from typer.testing import CliRunner

from graphres.cli import application

ODD = "[red]Ann[/] [@click=app.quit] \x1b[2J Hale"
PEOPLE = (("a", 40, "Ruth Hale"), ("b", 47, "Edna Cole"))


class Terminal:
    def __init__(self, *line):
        self.screen = pyte.Screen(80, 24)
        self._stream = pyte.ByteStream(self.screen)
        settings = os.environ | {"TERM": "xterm-256color", "COLUMNS": "80", "LINES": "24"}
        self.child = pexpect.spawn(sys.executable, ["-m", "graphres", *line], dimensions=(24, 80), env=settings)

    def press(self, keys, *expected, gone=None):
        """Wait until the screen has all that is expected."""
        self.child.send(keys)
        while not all(text in self.text for text in expected) or (gone and gone in self.text):
            try:
                self._stream.feed(self.child.read_nonblocking(65536, timeout=60))
            except (pexpect.TIMEOUT, pexpect.EOF):
                pytest.fail(f"{expected} did not appear in:\n{self.text}")

    @property
    def text(self):
        return "\n".join(self.screen.display)


def test_each_key_does_what_the_footer_says(project, write, shared_connection):
    rows = [f"{report},1,self,{ODD},{age}\n{report},2,mother,{mother}," for report, age, mother in PEOPLE]
    project.load(write("two.csv", "\n".join(["report,id,relation,name,age", *rows])), "family")
    # Its scores are similarities, so these stay doubtful however sure the default model becomes.
    project.resolve(method="clustering")
    terminal = Terminal("review", "--by", "Ann", "--project", str(shared_connection.folder))
    try:
        terminal.press("", "[red]Ann[/]", "[@click=app.quit]", "\\x1b[2J", "Relatives", "Score", "Same", "Quit")
        terminal.press("?", "Any key closes this help")
        terminal.press("s", gone="Any key closes this help")
        terminal.press("u", "Nothing was answered")
        assert project.history() == []
        terminal.press(" ", "Skipped.")
        terminal.press("u", "Back to the skipped pair.")
        terminal.press("s", "Stored #1", "1 answered")
        assert [(one.verdict, one.by) for one in project.history()] == [("same", "Ann")]
        terminal.press("u", "Undid #1", "0 answered")
        terminal.press("d", "Stored #2")
        first, second = project.history()
        assert (first.in_force, second.verdict, second.pair) == (False, "different", first.pair)
        terminal.press("    ", "No doubtful pair is left")
        terminal.press("q", "1 decision stored.")
        terminal.child.expect(pexpect.EOF)
        assert terminal.child.wait() == 0
    finally:
        terminal.child.close(force=True)


def test_without_a_terminal_it_says_what_to_use_instead(tmp_path):
    done = CliRunner().invoke(application, ["review", "--project", str(tmp_path)])
    assert done.exit_code == 2
    assert "needs a terminal" in done.output
