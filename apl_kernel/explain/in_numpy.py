"""A plan in NumPy, on the ndarray that `np.asarray` makes of the array."""

import numpy as np

from apl_kernel.arrays.coerce import decode
from apl_kernel.arrays.value import (
    CHAR,
    OBJECT,
    Array,
    Data,
    Shape,
    Value,
    common_dtype,
    dtype_of,
    shape_of,
    wrap,
)
from apl_kernel.explain.literals import UnsayableError, check_count, progression, python_literal
from apl_kernel.explain.plans import Axes, Paths, Plan, Points, kept, leading
from apl_kernel.selection.axes import AllBut, AxisIndex
from apl_kernel.selection.notation import Path
from apl_kernel.selection.paths import item_along

# Beyond this many kept positions, it is shorter to name the excluded ones.
_MOST_KEPT = 12


class NumPy:
    label = "NumPy"

    def literal(self, value: Value) -> str:
        return f"np.array({python_literal(value)})"

    def linked(self, code: str, before: Plan, after: Plan, opened: bool) -> str:
        """NumPy hands over one item as it is, which may be a number or a `str` and no array."""
        source = after.source
        if isinstance(before.target, Paths) and before.target.shape:
            if dtype_of(source) == OBJECT:
                raise UnsayableError("these paths give a list, which cannot be indexed as an array")
        elif _is_string(source) and (opened or isinstance(before.target, Paths)):
            return f"np.array(list({code}))"
        elif not shape_of(source) and not opened and not _discloses(before):
            return f"np.array([{code}, None], object)[0, ...]"
        elif not isinstance(source, Array):
            return f"np.array({code})"
        return code

    def read(self, plan: Plan, array: str) -> str:
        target, lengths = plan.target, shape_of(plan.source)
        if isinstance(target, Axes):
            return f"{array}[{_subscript(target.indices, lengths)}]"
        if isinstance(target, Points):
            if not target.points.shape[-1]:
                return f"np.broadcast_to({array}, {shape_of(plan.result)})"
            return f"{array}[{', '.join(map(_listed, np.moveaxis(target.points, -1, 0)))}]"
        items = [_followed(array, path) for path in target.paths]
        listed = _nested_list(np.array(items, object).reshape(target.shape))
        return f"np.array({listed})" if target.shape and dtype_of(plan.result) != OBJECT else listed

    def write(self, plan: Plan, name: str, new: Value) -> str:
        target, holder = plan.target, plan.source
        if isinstance(target, Points) and not target.points.shape[-1]:
            raise UnsayableError("an array with no axes cannot be indexed more than once")
        whole = isinstance(target, Paths) and target.disclosed
        if isinstance(target, Paths):
            if target.shape or not target.paths[0]:
                raise UnsayableError("NumPy assigns along one path at a time, to an item")
            holder = item_along(holder, target.paths[0][:-1])
            if _is_string(holder) and len(target.paths[0]) > 1:
                raise UnsayableError("Python's strings cannot be changed")
        one_place = isinstance(target, Paths) or (
            isinstance(target, Axes) and all(isinstance(index, int) for index in target.indices)
        )
        dtype = dtype_of(holder)
        if dtype == OBJECT and one_place and isinstance(new, Array):
            values = _item(new if whole else item_along(new, ((),)))
        elif (whole and isinstance(new, Array)) or common_dtype(dtype, dtype_of(new)) != dtype:
            raise UnsayableError("an ndarray keeps its type, and the new values do not fit it")
        else:
            values = python_literal(new)
        return f"{self.read(plan, name)} = {values}"


def _discloses(plan: Plan) -> bool:
    return isinstance(plan.target, Paths) and plan.target.disclosed


def _is_string(value: Value) -> bool:
    return dtype_of(value) == CHAR and len(shape_of(value)) == 1


def _item(value: Value) -> str:
    literal = python_literal(value)
    if _is_string(value) and isinstance(value, Array):
        return repr(decode(value.data))
    return f"np.array({literal})" if isinstance(value, Array) else literal


def _followed(array: str, path: Path) -> str:
    return array + "".join(f"[{', '.join(map(str, index)) or '()'}]" for index in path)


def _nested_list(codes: Data) -> str:
    if not codes.ndim:
        return str(codes.item())
    return f"[{', '.join(_nested_list(codes[n, ...]) for n in range(len(codes)))}]"


def _subscript(indices: list[AxisIndex], lengths: Shape) -> str:
    """Slices where they will do, and otherwise index arrays that cross instead of pairing up."""
    given = leading(indices)
    if not given:
        return ":" if lengths else "()"
    positions = [
        kept(index, length) if isinstance(index, AllBut) else index
        for index, length in zip(given, lengths, strict=False)
    ]
    codes = [_basic(index, length) for index, length in zip(positions, lengths, strict=False)]
    listed = [axis for axis, code in enumerate(codes) if code is None]
    if listed:
        # NumPy treats a number as an index array too, and moves the axes of all of them to the
        # front if a slice stands between any two. So the slices between become arrays as well.
        advanced = listed + [axis for axis, index in enumerate(given) if isinstance(index, int)]
        span = range(min(advanced), max(advanced) + 1)
        arrays = [axis for axis in span if not isinstance(given[axis], int)]
        plain = [_array(given[axis], lengths[axis]) for axis in arrays]
        ranks = [getattr(given[axis], "ndim", 1) for axis in arrays]
        if len(arrays) > 1 and set(ranks) == {1} and len(arrays) == len(given):
            return f"np.ix_({', '.join(plain)})"
        for number, axis in enumerate(arrays):
            codes[axis] = _with_new_axes(plain[number], sum(ranks[number + 1 :]))
    return ", ".join(map(str, codes))


def _basic(index: int | Data | None, length: int) -> str | None:
    """A number or a slice, if one will do."""
    if index is None or isinstance(index, int):
        return ":" if index is None else str(index)
    if index.shape == (0,):
        return ":0"
    run = progression(index)
    # Any two positions are evenly spaced, but a slice with a stride would only obscure them.
    if run is None or (len(run) == 2 and run.step != 1 and length > 2):
        return None
    stop = run[-1] + (1 if run.step > 0 else -1)
    start = "" if run[0] == (0 if run.step > 0 else length - 1) else run[0]
    stride = "" if run.step == 1 else f":{run.step}"
    return f"{start}:{stop if 0 <= run.stop < length else ''}{stride}"


def _array(index: AxisIndex, length: int) -> str:
    if index is None:
        return f"np.arange({length})"
    if isinstance(index, AllBut):
        if length - len(index.excluded) > _MOST_KEPT:
            return f"np.delete(np.arange({length}), {_listed(index.excluded)})"
        index = kept(index, length)
    positions = np.asarray(index)
    run = progression(positions) if positions.size > _MOST_KEPT else None
    return f"np.arange({run.start}, {run.stop}, {run.step})" if run else _listed(positions)


def _listed(positions: Data) -> str:
    check_count(positions.size)
    if not positions.size:
        return f"np.zeros({positions.shape}, int)"
    return python_literal(wrap(positions))


def _with_new_axes(code: str, count: int) -> str:
    if not count:
        return code
    array = code if code.startswith("np.") else f"np.array({code})"
    return f"{array}[...{', None' * count}]"
