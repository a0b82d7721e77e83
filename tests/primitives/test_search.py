"""Searches and grades against their definitions, at sizes that reach every fast path."""

import bisect
from functools import cmp_to_key

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from apl_kernel.arrays.coerce import from_text
from apl_kernel.arrays.value import Array, dense, from_items, items_of
from apl_kernel.primitives.indices import where
from apl_kernel.primitives.matching import match
from apl_kernel.primitives.order import grade, interval_index
from apl_kernel.primitives.replication import replicate
from apl_kernel.primitives.search import classify, find, index_of, member
from tests.naive import structure
from tests.naive.arrays import Array as NaiveArray
from tests.naive.arrays import build, each, indices, item, rank_of, vector
from tests.naive.arrays import items_of as naive_items
from tests.naive.bridge import Session
from tests.naive.strategies import arrays, bits, origins, shaped, shapes, storages

TOLERANCE = 1e-14
NUMBERS = {
    "Booleans": lambda random, shape: random.random(shape) < 0.5,
    "small": lambda random, shape: random.integers(1, 500, shape),
    "negative": lambda random, shape: random.integers(-300, 300, shape),
    "sparse": lambda random, shape: random.integers(-40, 40, shape) * 10**15,
    "extreme": lambda random, shape: random.choice([-(2**63), 2**63 - 1, 2**63 - 2, 0, 1], shape),
    "characters": lambda random, shape: random.choice([0, 97, 98, 0x2374], shape).astype("u4"),
    "floats": lambda random, shape: random.integers(-99, 99, shape) / -8,
    "close": lambda random, shape: (
        random.choice([1e300, -1.0, 1.0], shape) * (1 + random.integers(0, 40, shape) * 3e-15)
    ),
}
every_kind = pytest.mark.parametrize("kind", NUMBERS)


def numbers_of(kind, *shapes):
    random = np.random.default_rng(7)
    return [NUMBERS[kind](random, shape) for shape in shapes]


def first_equal(table, probes, tolerance):
    """By comparing every pair of rows."""
    x, y = table[None], probes[:, None]
    same = x == y
    if table.dtype.kind in "fc":
        same |= abs(x - y) <= tolerance * np.maximum(abs(x), abs(y))
    hits = same.all(2)
    return np.where(hits.any(1), hits.argmax(1), len(table)).tolist()


@every_kind
@pytest.mark.parametrize("width", [1, 2, 9])
@pytest.mark.parametrize("count", [5, 3000])
def test_grade_is_pythons_stable_sort(kind, width, count):
    [data] = numbers_of(kind, (count, width))
    rows = data.tolist()
    for descending in False, True:
        expected = sorted(range(count), key=rows.__getitem__, reverse=descending)
        assert grade(Array(data), descending).tolist() == expected


@every_kind
@pytest.mark.parametrize("width", [1, 3])
@pytest.mark.parametrize(("count", "wanted"), [(6, 9), (300, 1), (700, 500)])
def test_index_of_finds_the_first_equal(kind, width, count, wanted):
    table, probes = numbers_of(kind, (count, width), (wanted, width))
    for tolerance in 0, TOLERANCE:
        expected = first_equal(table, probes, tolerance)
        assert index_of(Array(table), Array(probes), tolerance).tolist() == expected
        blocks = [dense(data, 1) for data in (table, probes)]
        assert index_of(*blocks, tolerance).tolist() == expected
        nested = [from_items(items_of(block)) for block in blocks]
        assert index_of(*nested, tolerance).tolist() == expected


@every_kind
@pytest.mark.parametrize("count", [9, 900])
def test_vectors_are_found_in_themselves_and_in_others(kind, count):
    data, others = numbers_of(kind, count, 30)
    itself = Array(data)
    places = first_equal(others[:, None], data[:, None], TOLERANCE)
    assert member(itself, Array(others), TOLERANCE).tolist() == [n < 30 for n in places]
    expected = first_equal(data[:, None], data[:, None], TOLERANCE)
    assert index_of(itself, itself, TOLERANCE).tolist() == expected


def test_complex_numbers_are_found_within_tolerance():
    parts = numbers_of("close", (300, 1), (300, 1), (200, 1), (200, 1))
    table, probes = (
        np.clip(real, -2, 2) + 1j * np.clip(imaginary, -2, 2)
        for real, imaginary in (parts[:2], parts[2:])
    )
    found = index_of(Array(table), Array(probes), TOLERANCE)
    assert found.tolist() == first_equal(table, probes, TOLERANCE)


@every_kind
def test_groups_are_numbered_by_first_appearance(kind):
    [data] = numbers_of(kind, 2000)
    seen = {}
    expected = [seen.setdefault(number, len(seen)) for number in data.tolist()]
    groups, firsts = classify(Array(data), 0)
    assert groups.tolist() == expected
    assert data[firsts].tolist() == list(seen)


@every_kind
@pytest.mark.parametrize("shape", [(9,), (20_000,), (300, 2)])
def test_interval_index_is_bisection(kind, shape):
    edges, probes = numbers_of(kind, shape, shape)
    ordered = sorted(edges.tolist())
    found = interval_index(Array(np.array(ordered, edges.dtype)), Array(probes))
    assert found.tolist() == [bisect.bisect_right(ordered, probe) for probe in probes.tolist()]


@pytest.mark.parametrize("last", [0, 1, 2])
def test_masks_and_counts_agree(last):
    [mask] = numbers_of("Booleans", 100_000)
    counts = np.append(mask, last)
    expected = [n for n, count in enumerate(counts.tolist()) for _ in range(count)]
    for given_counts in [counts, counts.astype(bool)][: 2 if last < 2 else 1]:
        assert where(given_counts).data.tolist() == expected
        assert replicate(given_counts, Array(np.arange(len(counts))), 0).data.tolist() == expected


@given(arrays(shapes(1, 1, st.integers(0, 6))), arrays(shapes(0, 2)), origins, storages)
def test_searches_of_any_items(x, y, origin, storage):
    session = Session(origin, storage, X=x, Y=y)
    session.run("Y←(,Y),1↑⌽X")
    y = session("Y")
    places = [(*x.items, part).index(part) + origin for part in y.items]
    assert session("X⍳Y") == vector(places)
    assert session("Y∊X") == vector(part in x.items for part in y.items)
    assert session("Y∩X").items == tuple(part for part in y.items if part in x.items)
    assert session("X∪Y").items == x.items + tuple(p for p in y.items if p not in x.items)
    assert session("∪Y").items == tuple(dict.fromkeys(y.items))


@given(arrays(shapes(1, 3)), storages)
def test_grades_order_any_cells_consistently(y, storage):
    session = Session(0, storage, Y=y)
    up, cells = session("⍋Y").items, structure.major_cells(y)
    assert sorted(up) == list(range(len(cells)))
    assert [cells[n] for n in session("⍒Y").items] == [cells[n] for n in reversed(up)]
    assert session("⍋(⊂⍋Y)⌷Y") == vector(range(len(cells)))


@given(shaped(shapes(0, 2), bits), shaped(shapes(0, 3, st.integers(0, 4)), bits))
def test_find(x, y):
    session = Session(1, X=x, Y=y)
    shape, part = session("⍴Y").items, session("⍴X").items
    pattern = structure.reshape((1,) * (len(shape) - len(part)) + part, x)
    part = (1,) * (len(shape) - len(part)) + part

    def starts_at(index):
        return (
            len(part) == len(shape)
            and all(at + n <= length for at, n, length in zip(index, part, shape, strict=True))
            and naive_items(pattern)
            == tuple(item(y, list(map(sum, zip(index, at, strict=True)))) for at in indices(part))
        )

    assert session("X⍷Y") == each(int, build(shape, starts_at))


@pytest.mark.parametrize("length", [2047, 2049, 5000])
def test_find_a_long_pattern(length):
    text = ("ab" * 2600 + "c") * 2 + "ab" * 1500
    pattern = text[1 : length + 1]
    found = find(from_text(pattern), from_text(text), TOLERANCE)
    assert found.tolist() == [text.startswith(pattern, at) for at in range(len(text))]


def compare(x, y):
    """Dyalog's total ordering, for scalars and vectors nested to any depth."""
    if not isinstance(x, NaiveArray) and not isinstance(y, NaiveArray):
        keys = (isinstance(x, str), x), (isinstance(y, str), y)
        return (keys[0] > keys[1]) - (keys[0] < keys[1])
    xs, ys = naive_items(x), naive_items(y)
    differences = [compare(x.fill, y.fill)] if not xs and not ys else map(compare, xs, ys)
    return next(filter(None, differences), len(xs) - len(ys) or rank_of(x) - rank_of(y))


lists_at_any_depth = st.recursive(
    st.sampled_from([1, 2.5, "a"]), lambda items: shaped(shapes(0, 1), items), max_leaves=8
)


@given(st.lists(lists_at_any_depth, max_size=8), st.booleans())
def test_grade_of_nested_lists(items, with_matrix):
    expected = sorted(range(len(items)), key=cmp_to_key(lambda i, j: compare(items[i], items[j])))
    # A matrix, which comes last here, makes every pair go through the general comparison.
    last = ",⊂1 1⍴'z'" * with_matrix
    assert list(Session(0, Y=vector(items))(f"⍋Y{last}").items[: len(items)]) == expected


def test_shared_items_are_compared_once():
    x, y = 1.5, 1.5
    for _ in range(60):
        x, y = from_items([x, x]), from_items([y, y])
    assert match(x, y, TOLERANCE)
    assert index_of(from_items([1, x]), from_items([y]), TOLERANCE).tolist() == [1]
    assert grade(from_items([x, y])).tolist() == [0, 1]
