"""Applying a verb to the cells of its arguments."""

import math
from collections.abc import Callable, Iterator, Sequence

from apl_kernel.arrays.errors import (
    APLError,
    InterruptError,
    LengthError,
    NonceError,
    WorkspaceFullError,
)
from apl_kernel.arrays.limits import check_shape
from apl_kernel.arrays.value import (
    Array,
    Shape,
    Value,
    from_items,
    is_boxed,
    is_numeric,
    items_of,
    rank_of,
    shape_of,
    size_of,
)
from apl_kernel.j.entities import WHOLE, Dyad, Monad, Verb
from apl_kernel.j.nouns import STRUCTURAL
from apl_kernel.primitives.joining import assemble
from apl_kernel.primitives.numeric import J_RULES
from apl_kernel.primitives.scalar import ScalarDyad, agree
from apl_kernel.primitives.storage import restored, stored
from apl_kernel.primitives.structure import reshape
from apl_kernel.selection import trace
from apl_kernel.selection.places import record_structural

# About what one result costs while it waits to be assembled.
_RESULT_BYTES = 64


def frame_rank(y: Value, rank: int) -> int:
    """How many leading axes lie outside the cells of this rank, which may be negative."""
    axes = len(y.shape) if isinstance(y, Array) else 0
    return min(axes, -rank) if rank < 0 else max(0, axes - rank)


def cells(y: Value, axes: int) -> Sequence[Value]:
    """The cells under the first so many axes, in ravel order."""
    if not axes:
        return [y]
    count = math.prod(shape_of(y)[:axes])
    check_shape([count], _RESULT_BYTES)
    if axes == rank_of(y) and not is_boxed(y):
        return items_of(y)
    data = stored(y)
    data = data.reshape(count, *data.shape[axes:])
    return [restored(y, data[index, ...]) for index in range(count)]


def collected(results: Sequence[Value], frame: Shape) -> Value:
    """One or more results as one array, padded with fills."""
    kinds = set(map(type, results))
    if kinds <= {int, float} or kinds == {str}:
        return from_items(results, frame)
    return assemble(results, frame, uniform=True)


def fill_cell(y: Value, shape: Shape) -> Value:
    """An array of y's fills."""
    return reshape(reshape(y, (0,)), shape)


def no_results(frame: Shape, sample: Callable[[], Value]) -> Value:
    """The result for an empty frame. A trial on fills tells the shape that its cells would have."""
    try:
        with trace.recording(on=False):
            cell = sample()
    except (InterruptError, NonceError, WorkspaceFullError):
        raise
    except APLError:
        cell = 0
    return reshape(cell, frame + shape_of(cell))


def each_cell(monad: Monad, y: Value, axes: int) -> Value:
    shape = shape_of(y)
    if 0 in shape[:axes]:
        return no_results(shape[:axes], lambda: monad(fill_cell(y, shape[axes:])))
    return collected([monad(cell) for cell in cells(y, axes)], shape[:axes])


def each_pair(dyad: Dyad, x: Value, y: Value, left: int, right: int) -> Value:
    """The dyad between the cells under x's first `left` axes and y's first `right`."""
    x_shape, y_shape = shape_of(x), shape_of(y)
    frame = common_frame(x_shape[:left], y_shape[:right])
    if 0 in frame:
        return no_results(frame, lambda: dyad(_sample(x, left), _sample(y, right)))
    count = math.prod(frame)
    pairs = zip(_spread(cells(x, left), count), _spread(cells(y, right), count), strict=True)
    return collected([dyad(a, b) for a, b in pairs], frame)


def common_frame(x: Shape, y: Shape) -> Shape:
    if x[: len(y)] != y[: len(x)]:
        raise LengthError(
            f"the left argument's cells stand in a frame of {STRUCTURAL.numbers(x)},"
            f" and the right argument's in a frame of {STRUCTURAL.numbers(y)}"
        )
    return max(x, y, key=len)


def _sample(y: Value, axes: int) -> Value:
    shape = shape_of(y)
    return reshape(y, shape[axes:]) if size_of(y) else fill_cell(y, shape[axes:])


def _spread(few: Sequence[Value], count: int) -> Iterator[Value]:
    return (cell for cell in few for _ in range(count // len(few)))


def ranked_monad(monad: Monad, rank: int) -> Monad:
    def apply(y: Value) -> Value:
        axes = frame_rank(y, rank)
        return each_cell(monad, y, axes) if axes else monad(y)

    return monad if rank == WHOLE else apply


def ranked_dyad(dyad: Dyad, left_rank: int, right_rank: int) -> Dyad:
    def apply(x: Value, y: Value) -> Value:
        left, right = frame_rank(x, left_rank), frame_rank(y, right_rank)
        return each_pair(dyad, x, y, left, right) if left or right else dyad(x, y)

    return dyad if left_rank == right_rank == WHOLE else apply


def at_once(verb: Verb, y: Value, axes: int) -> Value | None:
    """The monad on all cells under so many axes, if it has a way to do them as a whole."""
    quick = verb.resolved().monad_on_cells
    return quick(y, axes) if quick and size_of(y) else None


def at_rank(u: Verb, monad_rank: int, left_rank: int, right_rank: int) -> Verb:
    """`u"n`."""

    def monad(y: Value) -> Value:
        axes = frame_rank(y, monad_rank)
        if not axes:
            return u.monad(y)
        if trace.is_recording() and u.resolved().structural[0]:
            return recorded(monad, y, u.spelling)
        result = at_once(u, y, axes)
        return each_cell(u.monad, y, axes) if result is None else result

    def dyad(x: Value, y: Value) -> Value:
        left, right = frame_rank(x, left_rank), frame_rank(y, right_rank)
        if not left and not right:
            return u.dyad(x, y)
        verb, result = u.resolved(), None
        if trace.is_recording() and verb.structural[1]:
            return recorded(lambda array: dyad(x, array), y, u.spelling)
        if verb.scalar and is_numeric(x) and is_numeric(y) and size_of(x) and size_of(y):
            result = _scalar_on_cells(verb.scalar, x, y, left, right)
        elif verb.dyad_on_cells and not left and size_of(y):
            result = verb.dyad_on_cells(x, y, right)
        return each_pair(u.dyad, x, y, left, right) if result is None else result

    def on_cells(y: Value, axes: int) -> Value | None:
        inner = rank_of(y) - axes
        more = min(inner, -monad_rank) if monad_rank < 0 else max(0, inner - monad_rank)
        return at_once(u, y, axes + more)

    return Verb(monad, dyad, (monad_rank, left_rank, right_rank), monad_on_cells=on_cells)


def _scalar_on_cells(function: ScalarDyad, x: Value, y: Value, left: int, right: int) -> Value:
    x_shape, y_shape = shape_of(x), shape_of(y)
    axes = len(common_frame(x_shape[:left], y_shape[:right]))
    cell = max(map(len, agree(x_shape[left:], y_shape[right:], J_RULES)))
    x_shape = _padded(x_shape[:left], axes) + _padded(x_shape[left:], cell)
    y_shape = _padded(y_shape[:right], axes) + _padded(y_shape[right:], cell)
    return function.broadcast(x, y, x_shape, y_shape, J_RULES)


def _padded(shape: Shape, rank: int) -> Shape:
    return shape + (1,) * (rank - len(shape))


def recorded(apply: Monad, y: Value, spelling: str) -> Value:
    """A structural verb's result, which the explainer is told of as one step."""
    with trace.recording(on=False):
        result = apply(y)
    record_structural(y, result, apply, STRUCTURAL, spelling)
    return result
