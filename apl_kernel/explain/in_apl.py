"""A plan in APL: with brackets, and with `⌷`."""

import re

import numpy as np

from apl_kernel.arrays.value import (
    INT,
    Array,
    Data,
    Shape,
    Value,
    dense,
    enclose,
    from_items,
    shape_of,
    vector,
    wrap,
)
from apl_kernel.explain.literals import (
    UnsayableError,
    apl_item,
    apl_literal,
    check_count,
    grouped,
    long_progression,
    spaced,
)
from apl_kernel.explain.plans import (
    Axes,
    Paths,
    Plan,
    Points,
    Target,
    every_item,
    is_disclosure,
    leading,
)
from apl_kernel.selection.axes import AllBut, AxisIndex
from apl_kernel.selection.notation import Path

# A name or a string with any brackets after it: more brackets apply to all of that.
_INDEXED_NAME = re.compile(r"([\w∆⍙.]+|'[^']*')(\[[^\[\]]*\])*")


class _Apl:
    def __init__(self, origin: int) -> None:
        self.origin = origin

    def literal(self, value: Value) -> str:
        return apl_literal(value)

    def linked(self, code: str, before: Plan, after: Plan, opened: bool) -> str:
        return f"⊃{code}" if opened else code

    def _index(self, index: int | Data | AllBut, length: int) -> str:
        if isinstance(index, AllBut):
            return f"(⍳{length})~{self._index(index.excluded, length).removeprefix(',')}"
        run = None if isinstance(index, int) else long_progression(index)
        if run is None:
            check_count(np.size(index))
            return apl_literal(wrap(np.asarray(index) + self.origin))
        step = abs(run.step)
        start = min(run[0], run[-1]) + self.origin - step * self.origin
        code = f"{step}×⍳{len(run)}" if step > 1 else f"⍳{len(run)}"
        code = f"{apl_literal(start)}+{code}" if start else code
        return f"⌽{code}" if run.step < 0 else code

    def _path(self, path: Path) -> Value:
        """A path as APL has it: a number for each level that is a vector, else a vector."""
        levels = [vector([n + self.origin for n in index]) for index in path]
        return from_items([int(at.data[0]) if at.shape == (1,) else at for at in levels])


class Brackets(_Apl):
    """`assigns` says whether a write changes its variable, or makes a new array as `@` does."""

    label = "APL"

    def __init__(self, origin: int, assigns: bool) -> None:
        super().__init__(origin)
        self.assigns = assigns

    def read(self, plan: Plan, array: str) -> str:
        target, lengths = plan.target, shape_of(plan.source)
        if is_disclosure(plan):
            return f"⊃{array}"
        if isinstance(target, Paths) and target.disclosed:
            path = apl_literal(self._path(target.paths[0]))
            return f"{grouped(path.removeprefix(',') if len(lengths) else path)}⊃{array}"
        index = self._in_brackets(target, lengths)
        return f"{array if _INDEXED_NAME.fullmatch(array) else f'({array})'}[{index}]"

    def _in_brackets(self, target: Target, lengths: Shape) -> str:
        if isinstance(target, Axes):
            pairs = zip(target.indices, lengths, strict=True)
            index = ";".join("" if at is None else self._index(at, n) for at, n in pairs)
            index = index if lengths else "⊂⍬"
        elif isinstance(target, Points):
            points = every_item(target.points, lengths) + self.origin
            index = apl_literal(dense(points, points.ndim - 1))
        elif not all(target.paths):
            raise UnsayableError("an empty path has no spelling in brackets")
        else:
            index = apl_literal(from_items([self._path(p) for p in target.paths], target.shape))
        return index

    def _operand(self, target: Target, lengths: Shape) -> str | None:
        """The right operand of `@`, which takes major cells, points and paths."""
        if not isinstance(target, Axes):
            disclosed = isinstance(target, Paths) and target.disclosed
            return None if disclosed else self._in_brackets(target, lengths)
        given = leading(target.indices)
        point = [index + self.origin for index in given if isinstance(index, int)]
        if len(point) == len(lengths) > 1:
            return f"⊂{spaced(point)}"
        if len(given) == 1 and given[0] is not None and getattr(given[0], "ndim", 1) == 1:
            return self._index(given[0], lengths[0])
        return None

    def write(self, plan: Plan, name: str, new: Value) -> str:
        operand = None if self.assigns else self._operand(plan.target, shape_of(plan.source))
        if operand is not None:
            return f"({grouped(apl_literal(new))}@{grouped(operand)}){name}"
        place = self.read(plan, name)
        return f"{place if place.endswith(']') else f'({place})'}←{apl_literal(new)}"


class Squad(_Apl):
    label = "Squad"

    def read(self, plan: Plan, array: str) -> str:
        target, lengths = plan.target, shape_of(plan.source)
        if isinstance(target, Axes):
            return self._axes(target.indices, lengths, array)
        if isinstance(target, Points):
            points = apl_literal(Array(np.asarray(target.points + self.origin, INT)))
            return f"{grouped(points)}⌷⍤1 {len(lengths)}⊢{array}"
        if target.shape:
            raise UnsayableError("⌷ works on one level, and these paths reach inside the items")
        for index in target.paths[0]:
            array = "⊃" + (self._axes(list(index), index, array) if index else array)
        if target.disclosed:
            return array
        return array.removeprefix("⊃") if target.paths[0] else f"⊂{array}"

    def write(self, plan: Plan, name: str, new: Value) -> str:
        if isinstance(plan.target, Points):
            raise UnsayableError("⌷ crosses its indices, so it cannot assign to scattered points")
        if isinstance(plan.target, Paths):
            if not plan.target.disclosed or len(plan.target.paths[0]) != 1:
                raise UnsayableError("⌷ assigns on one level, and never inside an item")
            plan, new = plan._replace(target=Axes(list(plan.target.paths[0][0]))), enclose(new)
        return f"({self.read(plan, name)})←{apl_literal(new)}"

    def _axes(self, indices: list[AxisIndex], lengths: Shape, array: str) -> str:
        given = {axis: index for axis, index in enumerate(indices) if index is not None}
        codes = [self._index(index, lengths[axis]) for axis, index in given.items()]
        if len(codes) == 1:
            left = codes[0] if codes[0].isdigit() else f"(⊂{codes[0]})"
        else:
            left = " ".join(map(apl_item, codes)) or "⍬"
        skips = len(given) < len(leading(indices))
        axes = f"[{spaced(axis + self.origin for axis in given)}]" if skips else ""
        return f"{left}⌷{axes}{array}"
