from collections import deque
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra import numpy as npst

from apl_kernel.arrays.convert import HostCollection, from_python, to_list, to_ndarray, to_python
from apl_kernel.arrays.errors import DomainError, LimitError, WorkspaceFullError
from apl_kernel.arrays.value import CHAR, INT, depth_of, from_items, is_boxed, shape_of, vector

SCALARS = (
    st.integers(-(2**53), 2**53) | st.floats(allow_nan=False, allow_infinity=False) | st.text()
)
NESTED = st.recursive(SCALARS, lambda inner: st.lists(inner, max_size=4), max_leaves=12)
NUMERIC = npst.arrays(
    npst.boolean_dtypes()
    | npst.integer_dtypes()
    | npst.unsigned_integer_dtypes(sizes=(8, 16, 32))
    | npst.floating_dtypes()
    | npst.complex_number_dtypes(),
    npst.array_shapes(min_dims=0, max_dims=3, min_side=0),
    elements={"allow_nan": False, "allow_infinity": False},
)


@given(NESTED, st.booleans())
def test_nested_lists_come_back_as_they_went_in(data, boxed):
    value = from_python(data, boxed)
    assert to_list(value) == data
    assert to_python(value) == data


@given(NUMERIC)
def test_ndarrays_of_any_dtype_and_stride_keep_their_numbers(data):
    for view in (data, data.T, np.flip(data)):
        value = from_python(view)
        assert shape_of(value) == np.shape(view)
        assert to_ndarray(value).tolist() == view.tolist()


def test_equal_rows_are_items_and_not_an_axis():
    value = from_python([[1, 2], [3, 4]])
    assert (shape_of(value), depth_of(value)) == ((2,), 2)
    assert to_ndarray(value).shape == (2,)


def test_j_boxes_only_what_is_nested():
    assert is_boxed(from_python([1, "ab"], boxed=True))
    assert not is_boxed(from_python([1, 2.5], boxed=True))


def test_unsigned_numbers_are_not_taken_for_characters():
    assert from_python(np.array([65], np.uint32)).dtype == INT


def test_integers_beyond_64_bits_become_floats():
    assert to_list(from_python(np.array([2**64 - 1], np.uint64))) == [2.0**64]
    assert to_list(from_python([2**70, 1])) == [2.0**70, 1]


@pytest.mark.parametrize("dtype", ["<U1", ">U1", "S1"])
def test_single_letters_are_a_character_array(dtype):
    value = from_python(np.array([["a", "b"], ["c", "d"]], dtype).T)
    assert value.dtype == CHAR
    assert to_list(value) == ["ac", "bd"]
    assert to_ndarray(value).tolist() == [["a", "c"], ["b", "d"]]


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (np.array(["one", "three"]), ["one", "three"]),
        (np.array(["one", "three"], "T"), ["one", "three"]),
        (np.array([1, "ab", [2]], object), [1, "ab", [2]]),
        ((True, Fraction(1, 2), Decimal("2.5"), np.float32(4)), [1, 0.5, 2.5, 4]),
        (range(3), [0, 1, 2]),
        (b"AB", [65, 66]),
        (np.True_, 1),
        (np.ma.array([1, 2]), [1, 2]),
    ],
)
def test_other_ordinary_data(data, expected):
    assert to_list(from_python(data)) == expected


@pytest.mark.parametrize(
    ("data", "word"),
    [
        (float("nan"), "NaN"),
        ([1, [float("nan")]], "NaN"),
        (np.array([1, np.nan]), "NaN"),
        (np.array([np.inf]), "infinity"),
        (10**400, "range"),
        (None, "NoneType"),
        ({1, 2}, "set"),
        ([print], "function"),
        (np.ndarray, "type"),
        (np.array(["2020-01-01"], "M8[D]"), "datetime64"),
        (np.timedelta64(1, "s"), "timedelta64"),
        (np.zeros(2, "i4,f4"), "f0"),
        (np.ma.array([1, 2], mask=[0, 1]), "masked"),
        (np.array([b"\xff"]), "UTF-8"),
    ],
)
def test_what_has_no_meaning_is_named(data, word):
    with pytest.raises(DomainError, match=word):
        from_python(data)


def test_j_has_infinity():
    assert from_python(float("inf"), boxed=True) == float("inf")


def test_data_is_copied_both_ways():
    data = np.arange(3)
    value = from_python(data)
    data[0] = 9
    to_ndarray(value)[1] = 9
    assert to_list(value) == [0, 1, 2]


@pytest.mark.parametrize("collection", [{"a": 1}, deque([1, 2])])
def test_mappings_and_other_sequences_go_by_reference(collection):
    value = from_python(collection)
    assert isinstance(value, HostCollection)
    assert to_python(value) is collection


def test_a_list_that_contains_itself_is_refused():
    loop = []
    loop.append(loop)
    with pytest.raises(LimitError):
        from_python(loop)


def test_sharing_is_kept_going_in_and_measured_going_out():
    data, value = [1, 2], vector([1, 2])
    for _ in range(60):
        data, value = [data, data], from_items([value, value])
    assert depth_of(from_python(data)) == 61
    with pytest.raises(WorkspaceFullError):
        to_list(value)
