"""Bound expressions that apply a function."""

from __future__ import annotations

from typing import Any

from apl_kernel.apl.function import Function, NoResultError, OnAxis, Primitive
from apl_kernel.apl.nodes import Fixed, Node, Outcome, failed
from apl_kernel.apl.scope import Frame
from apl_kernel.arrays.errors import APLError
from apl_kernel.arrays.value import Value
from apl_kernel.selection.notation import Notation
from apl_kernel.selection.places import record_structural
from apl_kernel.selection.trace import is_recording


class Call(Node):
    def __init__(self, function: Node, left: Node | None, right: Node) -> None:
        self.span, self.function, self.left, self.right = function.span, function, left, right

    def run(self, frame: Frame) -> Any:
        y = self.right.run(frame)
        function = self.function.run(frame)
        x = self.left.run(frame) if self.left else None
        try:
            result = function.monad(frame, y) if x is None else function.dyad(frame, x, y)
        except APLError as error:
            raise failed(error, self.span) from error.__cause__
        if function.selects[x is not None] and is_recording():
            _record(frame, function, x, y, result)
        return result

    def perform(self, frame: Frame) -> Outcome:
        function, x, y = self.prepare(frame)
        return self.finish(frame, function, x, y)

    def prepare(self, frame: Frame) -> tuple[Function, Value | None, Value]:
        """The function and its arguments, for a dfn that may make this a tail call."""
        y = self.right.run(frame)
        return self.function.run(frame), self.left.run(frame) if self.left else None, y

    def finish(self, frame: Frame, function: Function, x: Value | None, y: Value) -> Outcome:
        machine = frame.space.machine
        machine.shy = False
        try:
            result = apply(frame, function, x, y)
        except NoResultError:
            return None, False
        except APLError as error:
            raise error.locate(self.span) from error.__cause__
        if function.selects[x is not None] and is_recording():
            _record(frame, function, x, y, result)
        return result, machine.shy and function.may_be_quiet


class PlainMonad(Node):
    """The commonest call: of a known function that always has a result and selects nothing."""

    left = None

    def __init__(self, function: Node, known: Function, right: Node) -> None:
        self.span, self.function, self.right = function.span, function, right
        self.monad = known.monad

    def run(self, frame: Frame) -> Value:
        y = self.right.run(frame)
        try:
            return self.monad(frame, y)
        except APLError as error:
            raise failed(error, self.span) from error.__cause__


class PlainDyad(Node):
    def __init__(self, function: Node, known: Function, left: Node, right: Node) -> None:
        self.span, self.function, self.left, self.right = function.span, function, left, right
        self.dyad = known.dyad

    def run(self, frame: Frame) -> Value:
        y = self.right.run(frame)
        x = self.left.run(frame)
        try:
            return self.dyad(frame, x, y)
        except APLError as error:
            raise failed(error, self.span) from error.__cause__


def call(function: Node, left: Node | None, right: Node) -> Node:
    known = function.value if isinstance(function, Fixed) else None
    if not isinstance(known, Function) or known.may_be_quiet or known.selects[left is not None]:
        return Call(function, left, right)
    return PlainDyad(function, known, left, right) if left else PlainMonad(function, known, right)


def apply(frame: Frame, function: Function, x: Value | None, y: Value) -> Value:
    return function.monad(frame, y) if x is None else function.dyad(frame, x, y)


def glyph_of(function: Function) -> str:
    """A primitive's glyph, whether or not it has an axis; empty for any other function."""
    if isinstance(function, OnAxis):
        function = function.function
    return function.glyph if isinstance(function, Primitive) else ""


def _record(frame: Frame, function: Function, x: Value | None, y: Value, result: Value) -> None:
    glyph = glyph_of(function)
    # The first two record their own Selections, and the others move nothing.
    if glyph not in ("⌷", "⊃", "⊢", "⊣", ""):
        notation = Notation("apl", frame.settings.origin, "structural")
        record_structural(
            y,
            result,
            lambda layout: apply(frame, function, x, layout),
            notation,
            glyph,
            glyph == "∊",
        )
