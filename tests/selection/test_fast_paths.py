"""Each quick route through NumPy gives what following `origin` item by item gives."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from apl_kernel.arrays.value import Array, data_of, dense, from_items, items_of, wrap
from apl_kernel.selection.axes import AxisSelection, Except
from apl_kernel.selection.bounds import OutOfRangeError
from apl_kernel.selection.notation import Notation
from apl_kernel.selection.paths import PathSelection
from apl_kernel.selection.points import at_points
from apl_kernel.selection.shifted import LONG, ShiftedSelection, along_axes
from tests.naive.bridge import naive

NOTATION = Notation("apl", 1, "simple")
LAYOUTS = {
    "contiguous": lambda data: Array(data),
    "transposed": lambda data: Array(data.T.copy().T),
    "reversed": lambda data: Array(data[::-1].copy()[::-1]),
    "characters": lambda data: Array(data.astype(np.uint32) + 97),
    "block": lambda data: dense(np.stack([data, -data], -1), data.ndim),
    "nested": lambda data: from_items(
        [from_items([n, "a"]) for n in data.ravel().tolist()], data.shape
    ),
}
shapes = st.lists(st.sampled_from([1, 2, 3, 4, 20]), min_size=1, max_size=3).map(tuple)
seeds = st.integers(0, 99)


def source_of(shape, layout):
    return LAYOUTS[layout](np.arange(np.prod(shape)).reshape(shape))


def check_against_paths(selection):
    paths = [selection.origin(index) for index in np.ndindex(selection.shape)]
    general = PathSelection(selection.source, paths, selection.shape, NOTATION)
    assert naive(selection.read()) == naive(general.read())
    offsets = [np.ravel_multi_index(index, selection.source.shape) for (index,) in paths]
    assert selection.identities().ravel().tolist() == offsets
    values = wrap(-1 - np.arange(len(paths)).reshape(selection.shape))
    expected = items_of(selection.source)
    for offset, new in zip(offsets, items_of(values), strict=True):
        expected[offset] = new
    whole = naive(from_items(expected, selection.source.shape))
    assert naive(general.write(values)) == whole
    assert naive(selection.write(values)) == whole
    assert naive(selection.write(values, in_place=type(selection.source) is Array)) == whole


@given(st.data(), shapes, st.sampled_from(list(LAYOUTS)), seeds)
def test_axes(data, shape, layout, seed):
    random, given = np.random.default_rng(seed), []
    for length in shape:
        index_shape = data.draw(st.sampled_from([(3,), (), None, (2, 2), (1,), "except"]))
        index = wrap(
            random.integers(1, length + 1, index_shape if type(index_shape) is tuple else 2)
        )
        given.append({None: None, "except": Except(index)}.get(index_shape, index))
    check_against_paths(AxisSelection(source_of(shape, layout), given, NOTATION))


@given(st.data(), shapes, st.sampled_from(list(LAYOUTS)), seeds)
def test_points(data, shape, layout, seed):
    axes = data.draw(st.integers(1, len(shape)))
    frame = data.draw(st.sampled_from([(4,), (), (2, 3), (0,)]))
    points = 1 + np.random.default_rng(seed).integers(0, shape[:axes], (*frame, axes))
    check_against_paths(at_points(source_of(shape, layout), points, NOTATION))


@pytest.mark.parametrize("layout", ["contiguous", "transposed", "reversed"])
@pytest.mark.parametrize("shape", [(300, 300), (700, 90), (60, 50, 40)])
def test_batches_join_up(layout, shape):
    random, source = np.random.default_rng(1), source_of(shape, layout)
    rows, columns = (random.integers(0, length, 555) for length in shape[:2])
    crossed = AxisSelection(source, [Array(rows + 1), Array(columns[:99] + 1)], NOTATION)
    assert np.array_equal(data_of(crossed.read()), source.data[np.ix_(rows, columns[:99])])
    points = random.integers(0, shape, (40_000, len(shape)))
    scattered = at_points(source, points + 1, NOTATION)
    assert np.array_equal(data_of(scattered.read()), source.data[tuple(points.T)])
    points[-1, 1] = shape[1]
    with pytest.raises(OutOfRangeError, match=f"index {shape[1] + 1} is outside axis 2"):
        at_points(source, points + 1, NOTATION)


def long_index(length):
    return np.random.default_rng(0).integers(1, length + 1, LONG + 1)


@pytest.mark.parametrize("layout", ["contiguous", "characters"])
@pytest.mark.parametrize("length", [1, 20])
def test_a_long_index_from_one(layout, length):
    selection = along_axes(source_of((length,), layout), [Array(long_index(length))], NOTATION)
    assert isinstance(selection, ShiftedSelection)
    check_against_paths(selection)


@pytest.mark.parametrize("stray", [0, -1, 21, -(2**63)])
def test_a_long_index_is_checked_at_both_ends(stray):
    index = long_index(20)
    index[-1] = stray
    with pytest.raises(OutOfRangeError):
        along_axes(source_of((20,), "contiguous"), [Array(index)], NOTATION)
