"""The branch arrow."""

from typing import NoReturn

from apl_kernel.apl.nodes import Node, Outcome
from apl_kernel.apl.scope import Frame
from apl_kernel.arrays.coerce import integer_list
from apl_kernel.arrays.errors import APLError, NoValueError, Span


class Jump(Exception):
    """Leaves for a line of the running ∇ function, even from inside `⍎`."""

    def __init__(self, line: int) -> None:
        self.line = line


class Abort(Exception):
    """`→` alone, which leaves every running function."""


class Branch(Node):
    is_plain = False

    def __init__(self, span: Span, lines: Node | None) -> None:
        self.span, self.lines = span, lines

    def run(self, frame: Frame) -> NoReturn:
        self.perform(frame)
        raise NoValueError("a branch has no result").locate(self.span)

    def perform(self, frame: Frame) -> Outcome:
        if self.lines is None:
            raise Abort
        try:
            lines = integer_list(self.lines.run(frame), "the lines to branch to")
        except APLError as error:
            raise error.locate(self.span) from error.__cause__
        if lines:
            raise Jump(lines[0])
        return None, False
