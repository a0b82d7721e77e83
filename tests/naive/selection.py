"""Every form of selection as an array of places, which reading and writing then follow."""

from dataclasses import dataclass

from tests.naive.arrays import (
    Array,
    RefusalError,
    array,
    build,
    each,
    indices,
    item,
    items_of,
    offset,
    prototype,
    rank_of,
    shape_of,
    vector,
)


@dataclass(frozen=True)
class Place:
    """An index from 0 for each level of nesting. To the structural functions it is a scalar."""

    path: tuple


def checked(shape, numbers, origin):
    if len(numbers) != len(shape):
        raise RefusalError("RANK ERROR")
    if not all(origin <= n < origin + length for n, length in zip(numbers, shape, strict=True)):
        raise RefusalError("INDEX ERROR")
    return tuple(n - origin for n in numbers)


def simple(source, given, origin):
    """`source[a;b]`, where None is an elided index."""
    if len(given) != rank_of(source):
        raise RefusalError("RANK ERROR")
    shape, points = (), [()]
    for length, index in zip(shape_of(source), given, strict=True):
        index = vector(range(origin, origin + length)) if index is None else index
        shape += shape_of(index)
        positions = [checked([length], [n], origin) for n in items_of(index)]
        points = [point + position for point in points for position in positions]
    return array(shape, [Place((point,)) for point in points])


def squad(source, given, axes, origin):
    """`given⌷[axes]source`."""
    by_axis = dict(zip(axes, given, strict=True))
    return simple(source, [by_axis.get(axis) for axis in range(rank_of(source))], origin)


def choose(source, points, origin):
    return each(lambda point: Place((checked(shape_of(source), items_of(point), origin),)), points)


def pick(source, levels, origin):
    path = ()
    for level in items_of(levels):
        path += (checked(shape_of(source), items_of(level), origin),)
        source = item(source, path[-1])
    return Place(path)


def reach(source, paths, origin):
    return each(lambda levels: pick(source, levels, origin), paths)


def masked(source, mask):
    """What `@` selects with a function that gives this mask."""
    return vector(Place((index,)) for index in indices(shape_of(source)) if item(mask, index))


def places(source, depth=1, path=()):
    """An array like the source, whose items at this depth are their own places."""
    if not depth or (path and not isinstance(source, Array)):
        return Place(path)
    return build(shape_of(source), lambda at: places(item(source, at), depth - 1, (*path, at)))


def fetch(source, place):
    for index in place.path:
        source = item(source, index)
    return source


def read(source, selected):
    items = [fetch(source, place) for place in items_of(selected)]
    return array(shape_of(selected), items, prototype(source))


def store(source, path, new):
    if not path:
        return new
    items, at = list(items_of(source)), offset(shape_of(source), path[0])
    items[at] = store(items[at], path[1:], new)
    return array(shape_of(source), items)


def write(source, selected, values, modify=lambda old, new: new):
    """The source after one assignment for each selected place in turn. Fills take nothing."""
    if rank_of(values) and shape_of(values) != shape_of(selected):
        same_rank = rank_of(values) == rank_of(selected)
        raise RefusalError("LENGTH ERROR" if same_rank else "RANK ERROR")
    for index in indices(shape_of(selected)):
        place, new = item(selected, index), item(values, index if rank_of(values) else ())
        if isinstance(place, Array):
            source = write(source, place, new, modify)
        elif isinstance(place, Place):
            source = store(source, place.path, modify(fetch(source, place), new))
    return source
