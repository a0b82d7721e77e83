"""Which items of an array a Selection takes, and in what order, for the items that are shown."""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice, product
from typing import NamedTuple

import numpy as np

from apl_kernel.arrays.value import Data, Shape, shape_of
from apl_kernel.display.layout import SKIPPED, Layout
from apl_kernel.explain.document import Mark
from apl_kernel.explain.literals import MOST_NUMBERS
from apl_kernel.selection.axes import AllBut, AxisSelection
from apl_kernel.selection.base import Selection, unravel
from apl_kernel.selection.notation import Path
from apl_kernel.selection.paths import PathSelection
from apl_kernel.selection.points import PointSelection

_MOST_TURNS = 6
_FOCUS = 12


class Turns(NamedTuple):
    """When an item is taken, counting from 1: the first few times, the last, and how often."""

    first: list[int]
    last: int
    total: int

    @property
    def label(self) -> str:
        if self.total <= _MOST_TURNS:
            return ",".join(map(str, self.first))
        return f"{self.first[0]},{self.first[1]}… ×{self.total}"


def shown_indices(layout: Layout) -> Iterator[Shape]:
    """The index of each item that a layout shows."""
    if layout.empty:
        return
    for row in layout.rows:
        for column in layout.columns:
            if row.at is not None and column != SKIPPED:
                yield (*row.at, column) if layout.shape else ()


def offset_of(index: Shape, shape: Sequence[int]) -> int:
    offset = 0
    for position, length in zip(index, shape, strict=True):
        offset = offset * length + position
    return offset


def focus_of(selection: Selection, shown: Sequence[Shape]) -> list[Path]:
    """The places to show of a large source: where the shown items of the result came from."""
    count = math.prod(selection.shape)
    indices = shown or [unravel(n, selection.shape) for n in range(min(count, _FOCUS))]
    paths = [path for path in map(selection.origin, indices) if path]
    if isinstance(selection, AxisSelection) and paths:
        [point] = paths[0]
        for axis, index in enumerate(selection.indices):
            if isinstance(index, AllBut):
                left_out = index.excluded[:2].tolist()
                paths[:0] = [((*point[:axis], at, *point[axis + 1 :]),) for at in left_out]
    return paths


def turns_of(selection: Selection, layout: Layout) -> dict[Path, Turns]:
    """When each selected item is taken. Beyond the layout of the source, some may be missing."""
    if isinstance(selection, PathSelection):
        numbers: dict[Path, list[int]] = {}
        for number, path in enumerate(selection.paths, 1):
            numbers.setdefault(path, []).append(number)
        return {path: Turns(n[:_MOST_TURNS], n[-1], len(n)) for path, n in numbers.items()}
    if 0 in selection.shape:
        return {}
    indices = list(shown_indices(layout))
    if isinstance(selection, AxisSelection):
        return _crossed_turns(selection, indices)
    assert isinstance(selection, PointSelection)
    return _point_turns(selection, indices)


def has_repeats(selection: Selection) -> bool:
    """Whether an item is selected more than once. A large selection is not searched."""
    if math.prod(selection.shape) > MOST_NUMBERS:
        return False
    places = selection.identities()
    places = places[places >= 0]
    return np.unique(places).size < places.size


def passed(paths: Sequence[Path]) -> dict[Path, Mark]:
    """The boxes that these paths go through."""
    return {
        path[:level]: Mark("passed", f"level {level}")
        for path in paths
        for level in range(1, len(path))
    }


def excluded(selection: Selection, layout: Layout) -> dict[Path, Mark]:
    if not isinstance(selection, AxisSelection):
        return {}
    indices = enumerate(selection.indices)
    left_out = {axis: index.excluded for axis, index in indices if isinstance(index, AllBut)}
    return {
        (index,): Mark("excluded")
        for index in shown_indices(layout)
        if any(index[axis] in positions for axis, positions in left_out.items())
    }


def _crossed_turns(selection: AxisSelection, indices: list[Shape]) -> dict[Path, Turns]:
    """Found axis by axis, so that the work does not grow with the size of the result."""
    positions = [selection.positions(axis) for axis in range(len(selection.indices))]
    counts = [len(along) for along in positions]

    @cache
    def places(axis: int, position: int) -> Data:
        return np.flatnonzero(positions[axis] == position)

    turns: dict[Path, Turns] = {}
    for index in indices:
        found = [places(axis, position) for axis, position in enumerate(index)]
        if total := math.prod(map(len, found)):
            first = islice(product(*(at[:_MOST_TURNS].tolist() for at in found)), _MOST_TURNS)
            last = offset_of(tuple(int(at[-1]) for at in found), counts) + 1
            turns[index,] = Turns([offset_of(at, counts) + 1 for at in first], last, total)
    return turns


def _point_turns(selection: PointSelection, indices: list[Shape]) -> dict[Path, Turns]:
    lengths, axes = shape_of(selection.source), selection.axes
    cell = math.prod(lengths[axes:])
    offsets = selection.offsets.ravel()
    wanted = [offset_of(index[:axes], lengths[:axes]) for index in indices]
    hits = np.flatnonzero(np.isin(offsets, wanted))
    hits = hits[np.argsort(offsets[hits], kind="stable")]
    hit_offsets = offsets[hits]
    turns: dict[Path, Turns] = {}
    for index, offset in zip(indices, wanted, strict=True):
        found = hits[slice(*np.searchsorted(hit_offsets, [offset, offset + 1]))]
        if found.size:
            within = offset_of(index[axes:], lengths[axes:]) + 1
            first = (found[:_MOST_TURNS] * cell + within).tolist()
            turns[index,] = Turns(first, int(found[-1]) * cell + within, found.size)
    return turns
