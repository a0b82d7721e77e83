"""The structural functions against the naive model, however their arguments are stored."""

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.naive import structure
from tests.naive.arrays import items_of, prototype, rank_of, shape_of, vector
from tests.naive.bridge import Session, numbers
from tests.naive.strategies import (
    arrays,
    lengths,
    lists,
    origins,
    shapes,
    storages,
    structurals,
)


@settings(max_examples=400)
@given(st.data(), arrays(), origins, storages)
def test_functions_that_move_items(data, y, origin, storage):
    function = data.draw(structurals(y, origin))
    session = Session(origin, storage, Y=y)
    assert session(f"{function.code}Y") == function.model(y)
    assert session("Y") == y


@given(st.data(), arrays(shapes(1)), origins, storages)
def test_take_and_drop_on_several_axes(data, y, origin, storage):
    axes = data.draw(st.lists(st.integers(0, rank_of(y) - 1), unique=True))
    counts = data.draw(lists(st.integers(-4, 4), len(axes)))
    session = Session(origin, storage, Y=y)
    taken = dropped = y
    for count, axis in zip(counts, axes, strict=True):
        dropped = structure.drop(count, dropped, axis)
    # Fills are those of the whole argument, so they are added before anything is cut away.
    for count, axis in zip(counts, axes, strict=True):
        longer = max(abs(count), y.shape[axis])
        taken = structure.take(longer if count >= 0 else -longer, taken, axis)
    for count, axis in zip(counts, axes, strict=True):
        taken = structure.take(count, taken, axis)
    for glyph, expected in ("↑", taken), ("↓", dropped):
        found = session(f"{numbers(counts)}{glyph}[⎕IO+{numbers(axes)}]Y")
        assert (found.shape, found.items) == (expected.shape, expected.items)


@given(st.data(), arrays(shapes(1, 3)), origins, storages)
def test_catenate_and_laminate(data, x, origin, storage):
    axis = data.draw(st.integers(0, rank_of(x) - 1))
    y = data.draw(arrays(st.just(structure.changed(x.shape, axis, data.draw(lengths)))))
    z = data.draw(arrays(st.just(x.shape)))
    session = Session(origin, storage, X=x, Y=y, Z=z)
    assert session(f"X,[⎕IO+{axis}]Y") == structure.catenate(x, y, axis)
    layers = [structure.reshape((*x.shape[:axis], 1, *x.shape[axis:]), part) for part in (x, z)]
    assert session(f"X,[⎕IO+{axis}-0.5]Z") == structure.catenate(*layers, axis)


@given(st.data(), arrays(), origins, storages)
def test_enclose_with_axes(data, y, origin, storage):
    axes = data.draw(st.permutations(range(rank_of(y))))[: data.draw(st.integers(0, 4))]
    session = Session(origin, storage, Y=y)
    assert session(f"⊂[⎕IO+{numbers(axes)}]Y") == structure.enclose_axes(axes, y)
    assert session("↓Y") == structure.enclose_axes(range(rank_of(y))[-1:], y)
    if axes and items_of(y):
        assert session(f"↑[⎕IO+{numbers(axes)}]⊂[⎕IO+{numbers(axes)}]Y") == y


@settings(max_examples=200)
@given(arrays(), storages)
def test_mix_and_enlist(y, storage):
    session = Session(1, storage, Y=y)
    assert session("↑Y") == structure.mix(y)
    assert list(session("∊Y").items) == structure.scalars(y)


@given(st.data(), arrays(shapes(1, 1, st.integers(0, 7))), storages)
def test_partitions(data, y, storage):
    marks = data.draw(lists(st.integers(0, 2), len(y.items)))
    enclosed, partitioned = [], []
    for before, mark, part in zip([0, *marks], marks, y.items, strict=False):
        enclosed += [[] for _ in range(mark)]
        partitioned += [[]] if mark > before else []
        for pieces in [enclosed] * bool(enclosed) + [partitioned] * bool(mark):
            pieces[-1].append(part)
    session = Session(1, storage, Y=y)
    for glyph, pieces in ("⊂", enclosed), ("⊆", partitioned):
        expected = [vector(piece, prototype(y)) for piece in pieces]
        assert session(f"{numbers(marks)}{glyph}Y") == vector(expected, vector([], prototype(y)))


@given(arrays(), arrays(), storages)
def test_shape_and_match(x, y, storage):
    session = Session(1, storage, X=x, Y=y)
    assert session("⍴X") == vector(shape_of(x))
    assert session("(X≡Y)(X≢Y)(X≡⍉⍉X)") == vector([x == y, x != y, 1])
