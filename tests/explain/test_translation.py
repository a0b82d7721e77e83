"""Every translation is run where it belongs, and must give what the selection gave."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from apl_kernel.arrays.convert import to_list, to_ndarray, to_numpy
from apl_kernel.arrays.value import (
    CHAR,
    OBJECT,
    Array,
    dtype_of,
    enclose,
    first_of,
    from_items,
    items_of,
    rank_of,
    shape_of,
    wrap,
)
from apl_kernel.explain.translation import translations
from apl_kernel.selection.axes import AxisSelection, Except
from apl_kernel.selection.notation import Notation
from apl_kernel.selection.paths import PathSelection, item_along
from apl_kernel.selection.points import PointSelection
from apl_kernel.selection.trace import recording
from apl_kernel.session.workspace import Workspace
from tests import real_j
from tests.transcript import Recorder

NOTATION = Notation("apl", 0, "simple")
small_shapes = st.lists(st.sampled_from([0, 1, 2, 2, 3, 3]), max_size=2).map(tuple)


def counting(shape, start=10):
    return wrap(np.arange(start, start + math.prod(shape)).reshape(shape))


@st.composite
def simple_arrays(draw):
    shape = draw(st.lists(st.sampled_from([1, 2, 3, 4, 4]), max_size=4) | st.just([30, 2]))
    if draw(st.booleans()) or math.prod(shape) > 26:
        return counting(shape)
    return wrap(np.arange(97, 97 + math.prod(shape), dtype=CHAR).reshape(shape))


@st.composite
def nested_arrays(draw, depth=2):
    shape = draw(st.sampled_from([(), (1,), (2,), (3,), (2, 2)]))
    leaves = st.builds(counting, st.sampled_from([(1,), (3,), (2, 2)]), st.integers(0, 90))
    arrays = leaves | st.just(wrap(np.array([97, 98], CHAR)))
    inner = arrays | nested_arrays(depth - 1) if depth > 1 else arrays
    rest = [draw(inner | st.integers(0, 9)) for _ in range(math.prod(shape) - 1)]
    return from_items([draw(inner), *rest], shape)


@st.composite
def positions(draw, length):
    if length > 20 and draw(st.booleans()):
        start, step = draw(st.integers(0, 4)), draw(st.integers(1, 2))
        return np.arange(start, start + 13 * step, step)[:: draw(st.sampled_from([1, -1]))]
    shape = draw(small_shapes)
    count = math.prod(shape)
    chosen = draw(st.lists(st.integers(0, length - 1), min_size=count, max_size=count))
    return np.array(chosen, int).reshape(shape)


@st.composite
def paths_into(draw, value):
    path = ()
    while isinstance(value, Array) and (not path or draw(st.integers(0, 3))):
        index = tuple(draw(st.integers(0, n - 1)) for n in value.shape)
        path, value = (*path, index), item_along(value, (index,))
    return path


@st.composite
def selections(draw, source):
    lengths = shape_of(source)
    kind = draw(st.sampled_from(["axes", "points", *["paths"] * 2 * (dtype_of(source) == OBJECT)]))
    if kind == "axes":
        each = [positions(n).map(wrap) for n in lengths]
        given = [draw(st.none() | index | index | index.map(Except)) for index in each]
        return AxisSelection(source, given, NOTATION)
    if kind == "points":
        axes = draw(st.integers(min(1, len(lengths)), len(lengths)))
        offsets = draw(positions(math.prod(lengths[:axes])).filter(np.size))
        offsets = offsets % math.prod(lengths[:axes])
        return PointSelection(source, offsets, NOTATION, axes)
    shape = draw(st.sampled_from([(), (), (1,), (2,), (2, 2)]))
    paths = [draw(paths_into(source)) for _ in range(math.prod(shape))]
    if len(set(paths)) > 1 and len({len(path) for path in paths}) > 1:
        paths = [path for path in paths if len(path) == len(paths[0])] * 4
        paths = paths[: math.prod(shape)]
    return PathSelection(source, paths, shape, NOTATION, not shape and draw(st.booleans()))


@st.composite
def reads(draw):
    source = draw(simple_arrays() | nested_arrays())
    with recording() as steps:
        result = draw(selections(source)).read()
        if rank_of(result) < 3 and 0 not in shape_of(result) and draw(st.booleans()):
            enclosed = isinstance(result, Array) and not result.shape
            inside = enclosed and isinstance(first_of(result), Array) and draw(st.booleans())
            draw(selections(first_of(result) if inside else result)).read()
    return steps


@st.composite
def writes(draw):
    source = draw(simple_arrays() | nested_arrays())
    selection = draw(selections(source).filter(lambda s: 0 < math.prod(s.shape) < 200))
    new = counting(draw(st.sampled_from([(), selection.shape])), start=-3)
    if dtype_of(source) == CHAR:
        new = "'"
    elif dtype_of(source) == OBJECT and draw(st.booleans()):
        new = counting((2,)) if getattr(selection, "disclosed", False) else enclose(counting((2,)))
    selection.notation = NOTATION._replace(form=draw(st.sampled_from(["simple", "at"])))
    with recording() as steps:
        selection.write(new)
    return steps


def spelled(steps, label, origin=1):
    [found] = [t for t in translations(steps, "A", origin) if t.label == label]
    assert bool(found.code) != bool(found.reason)
    return found.code


def in_j(value, boxed=False):
    """Written apart from the product's own literals: every array is a reshape of a list."""
    if boxed or dtype_of(value) == OBJECT:
        items = [f"(<{in_j(item)})" for item in items_of(value)] + ["a:"]
    else:
        items = [f"({ord(x)}{{a.)" if isinstance(x, str) else f"({x})" for x in items_of(value)]
        items.append("' '" if dtype_of(value) == CHAR else "0")
    shape = " ".join(map(str, shape_of(value))) or "''"
    return f"({shape}${','.join(items)})"


def described(value):
    return shape_of(value), to_list(value)


def listed(data):
    if isinstance(data, np.ndarray):
        return listed(data.tolist())
    return [listed(item) for item in data] if isinstance(data, list) else data


@pytest.mark.parametrize("label", ["APL", "Squad"])
@settings(max_examples=120)
@given(steps=reads() | writes(), origin=st.sampled_from([0, 1]))
def test_apl_translations_give_the_result(label, steps, origin):
    code, last = spelled(steps, label, origin), steps[-1]
    if code is None:
        assert label == "Squad" or 0 in shape_of(last.result) or too_many(steps)
        return
    workspace = Workspace()
    workspace.set("A", steps[0].selection.source)
    workspace.run(f"⎕IO←{origin} ⋄ R←{code}", Recorder())
    assert described(workspace.get("A" if "←" in code else "R")) == described(last.result)


def too_many(steps):
    return any(math.prod(s.selection.shape) * rank_of(s.selection.source) > 500 for s in steps)


@settings(max_examples=300)
@given(reads() | writes())
def test_j_translations_give_the_result_on_the_real_engine(steps):
    code, last = spelled(steps, "J"), steps[-1]
    if code is None:
        assert last.written is not None and isinstance(last.selection, PathSelection)
        return
    source = steps[0].selection.source
    check = f"A=: {in_j(source)}\nR=: {code}\n(R -: {in_j(last.result)})"
    if dtype_of(source) == OBJECT and dtype_of(last.result) != OBJECT:
        # What APL shows as a simple array of a nested one's items may still be boxed in J.
        check += f" +. R -: {in_j(last.result, boxed=True)}"
    assert real_j.run(check) == "1", code


@settings(max_examples=300)
@given(reads() | writes())
def test_numpy_translations_give_the_result(steps):
    code, last = spelled(steps, "NumPy"), steps[-1]
    source = steps[0].selection.source
    if code is None:
        assert last.written is not None or isinstance(steps[0].selection, PathSelection)
        assert dtype_of(source) == OBJECT or not shape_of(source)
        return
    names = {"np": np, "A": to_ndarray(source)}
    exec(code if last.written is not None else f"A = {code}", names)
    whole = getattr(last.selection, "disclosed", False) and last.written is None
    expected = to_numpy(last.result) if whole else to_ndarray(last.result)
    assert listed(names["A"]) == listed(expected), code
    if dtype_of(source) != OBJECT:
        assert np.shape(names["A"]) == shape_of(last.result), code
