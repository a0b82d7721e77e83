from itertools import groupby

import pytest

from apl_kernel.arrays.errors import InterruptError
from apl_kernel.display.output import Message
from apl_kernel.jupyter import console
from apl_kernel.jupyter.console import CellConsole


class FrontEnd(list):
    def display(self, data):
        self.append(("display", data["text/plain"]))

    def stream(self, name, text):
        self.append((name, text))

    def ask(self, prompt):
        self.append(("ask", prompt))
        return "answer"

    def printed(self):
        return "".join(text for kind, text in self if kind == "stdout")


@pytest.fixture
def sent():
    return FrontEnd()


def test_text_is_sent_before_what_follows_it(sent):
    cell = CellConsole(sent)
    cell.write("a")
    cell.show(Message("b"))
    cell.write("c")
    assert cell.read("?") == "answer"
    assert sent == [("stdout", "a"), ("display", "b"), ("stdout", "c"), ("ask", "?")]


def test_a_line_without_end_is_cut_off(sent):
    cell = CellConsole(sent)
    for _ in range(console.MAX_CHARACTERS // 500):
        cell.write("x" * 999)
    assert sent.printed() == "x" * console.MAX_CHARACTERS
    assert [kind for kind, _ in sent if kind != "stdout"] == ["stderr"]


def test_output_that_just_fits_gets_no_note(sent):
    cell = CellConsole(sent)
    cell.write("x\n" * console.MAX_LINES)
    cell.flush()
    assert sent == [("stdout", "x\n" * console.MAX_LINES)]


def test_large_pictures_give_way_to_their_text(sent):
    cell = CellConsole(sent)
    for _ in range(5):
        cell.show(Message("t", "h" * (console.MAX_DRAWN_CHARACTERS // 2)))
    cell.flush()
    assert (sent[:2], sent.printed()) == ([("display", "t")] * 2, "t\n" * 3)


def test_a_loop_that_nobody_interrupts_is_stopped(sent):
    cell = CellConsole(sent)
    with pytest.raises(InterruptError, match="could not be shown"):
        for _ in range(2 * console.MAX_DROPPED):
            cell.write("x\n")


def test_the_note_is_among_the_fifty_outputs_that_jupyterlab_shows(sent):
    cell = CellConsole(sent)
    for _ in range(2 * console.MAX_LINES):
        cell.write("x")
        cell.show(Message("y"))
    outputs = [kind for kind, _ in groupby(kind for kind, _ in sent)]
    assert outputs.index("stderr") < 49
