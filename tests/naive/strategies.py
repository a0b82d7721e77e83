"""Small arrays of every kind, and structural functions that suit them."""

import math
from collections.abc import Callable
from typing import NamedTuple

from hypothesis import strategies as st

from tests.naive import structure
from tests.naive.arrays import array, prototype, rank_of
from tests.naive.bridge import STORAGES, numbers, spell

origins = bits = st.sampled_from([0, 1])
storages = st.sampled_from(STORAGES)
whole_numbers = st.integers(-9, 99)
reals = whole_numbers | st.sampled_from([0.5, -2.25])
characters = st.sampled_from("abc ")
scalars = reals | characters
# Mostly not 0, or few arrays of rank 4 would have any items.
lengths = st.sampled_from([2, 3, 1, 2, 3, 2, 1, 3, 0])


def shapes(least=0, most=4, axis=lengths):
    return st.integers(least, most).flatmap(lambda rank: st.tuples(*[axis] * rank))


@st.composite
def filled(draw, shape, items):
    """An array of this shape. A long one repeats a few items, which is quicker to draw."""
    count = math.prod(shape)
    pool = draw(st.lists(items, min_size=min(count, 7) or 1, max_size=min(count, 7) or 1))
    fill = prototype(array([1], pool[:1]))
    return array(shape, [pool[n % len(pool)] for n in range(count)], fill)


def shaped(shapes, items):
    return shapes.flatmap(lambda shape: filled(shape, items))


_small = shapes(0, 2, st.sampled_from([2, 1, 2, 0]))
_simple_items = shaped(_small, reals) | shaped(_small, characters)
nested_items = scalars | _simple_items | shaped(_small, scalars | _simple_items)
item_kinds = st.sampled_from(
    [whole_numbers, nested_items, characters, scalars, reals, filled((2,), whole_numbers)]
)


@st.composite
def arrays(draw, shapes=shapes()):  # noqa: B008
    """Numbers, characters, mixed, nested or regularly nested."""
    return draw(filled(draw(shapes), draw(item_kinds)))


def lists(items, count):
    return st.lists(items, min_size=count, max_size=count)


class Structural(NamedTuple):
    """A function that only moves items about, with its left argument: as code, and in the model."""

    left: str
    function: str
    model: Callable

    @property
    def code(self):
        return self.left + self.function

    @property
    def code_for_each(self):
        return f"(⊂{self.left}){self.function}¨" if self.left else f"{self.function}¨"


@st.composite
def structurals(draw, y, origin):
    """One that can be applied to `y`."""
    rank = rank_of(y)
    shape = draw(shapes(0, 3))
    places = draw(lists(st.integers(0, 3), rank))
    places = [sorted(set(places)).index(place) for place in places]
    choices = [
        ("", ",", structure.ravel),
        ("", "⍪", structure.table),
        ("", "⍉", lambda y: structure.transpose(range(rank)[::-1], y)),
        (numbers(shape), "⍴", lambda y: structure.reshape(shape, y)),
        (f"(⎕IO+{numbers(places)})", "⍉", lambda y: structure.transpose(places, y)),
    ]
    if rank:
        choices = draw(_along_an_axis(y.shape, origin)) + choices
    return Structural(*draw(st.sampled_from(choices)))


@st.composite
def _along_an_axis(draw, shape, origin):
    axis = draw(st.integers(0, len(shape) - 1))
    count = draw(st.integers(-4, 4))
    counts = draw(lists(st.integers(-2, 2) if draw(st.booleans()) else bits, shape[axis]))
    gaps = draw(st.lists(st.integers(-2, 0), max_size=2))
    spread = draw(st.permutations(gaps + draw(lists(st.integers(1, 2), shape[axis]))))
    amounts = draw(filled(shape[:axis] + shape[axis + 1 :], st.integers(-4, 4)))
    named = f"[{axis + origin}]"

    def glyph(last, first):
        return first if axis == 0 else last if axis == len(shape) - 1 else last + named

    cut, turn = named if axis else "", glyph("⌽", "⊖")
    slash, backslash = glyph("/", "⌿"), glyph("\\", "⍀")
    evenly = [count] * shape[axis]
    return [
        (spell(count), "↑" + cut, lambda y: structure.take(count, y, axis)),
        (spell(count), "↓" + cut, lambda y: structure.drop(count, y, axis)),
        ("", turn, lambda y: structure.reverse(y, axis)),
        (spell(count), turn, lambda y: structure.rotate(count, y, axis)),
        (spell(amounts), turn, lambda y: structure.rotate(amounts, y, axis)),
        (numbers(counts), slash, lambda y: structure.replicate(counts, y, axis)),
        (spell(count), slash, lambda y: structure.replicate(evenly, y, axis)),
        (numbers(spread), backslash, lambda y: structure.expand(spread, y, axis)),
    ]
