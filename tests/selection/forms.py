"""Random selections from an array named A, each as APL code and as the model's places."""

from typing import NamedTuple

from hypothesis import strategies as st

from tests.naive import selection
from tests.naive.arrays import Array, array, item, rank_of, shape_of, vector
from tests.naive.bridge import numbers, spell
from tests.naive.strategies import arrays, filled, shapes, storages, structurals

_index_shapes = st.sampled_from([(2,), (), (3,), (), (1,), (2, 2), (2,), (1, 2), (0,), (2, 0)])


class Form(NamedTuple):
    """`code` can be read, and assigned to. `index` is what `@` takes for the same places."""

    code: str
    places: object
    index: str = ""


@st.composite
def positions(draw, length, origin, shapes=_index_shapes):
    """A valid index for an axis."""
    if not length:
        return vector([])
    return draw(filled(draw(shapes), st.integers(origin, origin + length - 1)))


def axis_indices(source, origin):
    """An index for every axis, or None to elide it."""
    return st.tuples(*[positions(length, origin) | st.none() for length in shape_of(source)])


def points(source, origin):
    return st.tuples(*[st.integers(origin, origin + n - 1) for n in shape_of(source)]).map(vector)


@st.composite
def paths(draw, source, origin):
    """The levels down to some item of a source that is not empty."""
    levels = []
    while not levels or (isinstance(source, Array) and source.items and draw(st.integers(0, 3))):
        point = draw(points(source, origin))
        levels.append(point.items[0] if point.shape == (1,) and draw(st.booleans()) else point)
        source = item(source, [n - origin for n in point.items])
    return vector(levels)


def in_brackets(given):
    return f"[{';'.join('' if index is None else spell(index) for index in given)}]"


@st.composite
def simple(draw, source, origin):
    given = draw(axis_indices(source, origin))
    return Form("A" + in_brackets(given), selection.simple(source, given, origin))


@st.composite
def squad(draw, source, origin):
    rank = rank_of(source)
    count = rank - draw(st.integers(0, rank))
    has_axes = draw(st.booleans())
    axes = draw(st.permutations(range(rank)))[:count] if has_axes else range(count)
    given = [draw(positions(source.shape[axis], origin)) for axis in axes]
    named = f"[⎕IO+{numbers(axes)}]" if has_axes else ""
    code = f"({spell(vector(given), draw(storages))}⌷{named}A)"
    return Form(code, selection.squad(source, given, axes, origin))


@st.composite
def choose(draw, source, origin):
    if 0 in shape_of(source):
        index = vector([], vector([0] * rank_of(source)))
    else:
        index = draw(filled(draw(_index_shapes), points(source, origin)))
    code = spell(index, draw(storages))
    return Form(f"A[{code}]", selection.choose(source, index, origin), code)


@st.composite
def reach(draw, source, origin):
    """Paths of which none leads through the end of another, which a write would cut off."""
    kept = {}
    for levels in draw(st.lists(paths(source, origin), min_size=1, max_size=4)):
        path = selection.pick(source, levels, origin).path
        if all(path == other or path[: len(other)] != other[: len(path)] for other in kept):
            kept[path] = levels
    index = draw(filled(draw(shapes(0, 2, st.integers(1, 3))), st.sampled_from([*kept.values()])))
    code = spell(index, draw(storages))
    return Form(f"A[{code}]", selection.reach(source, index, origin), code)


@st.composite
def structural(draw, source, origin):
    """A chain of structural functions, perhaps with brackets before or after it."""
    form = Form("A", selection.places(source) if shape_of(source) else selection.Place(((),)))
    if rank_of(source) and draw(st.booleans()):
        form = draw(simple(source, origin))
    code, places, _ = form
    for _ in range(draw(st.integers(1, 2))):
        function = draw(structurals(places, origin))
        code, places = function.code + code, function.model(places)
    if rank_of(places) and draw(st.booleans()):
        given = draw(axis_indices(places, origin))
        places = selection.read(places, selection.simple(places, given, origin))
        return Form(f"({code}){in_brackets(given)}", places)
    return Form(f"({code})", places)


def indexings(source, origin):
    """Any selection by indices that suits the source."""
    kinds = [simple] * bool(rank_of(source)) + [squad, choose]
    kinds += [reach] * (0 not in shape_of(source))
    return st.one_of([kind(source, origin) for kind in kinds])


def targets(source, origin):
    return st.booleans().flatmap(lambda plain: (indexings if plain else structural)(source, origin))


def new_values(places, items=None):
    """A scalar, or an item for each place."""
    shapes = st.sampled_from([shape_of(places), ()])
    return arrays(shapes) if items is None else shapes.flatmap(lambda shape: filled(shape, items))


def counting(shape, start=100):
    """An array whose items all differ."""
    size = len(selection.indices(shape))
    return array(shape, range(start, start + size))
