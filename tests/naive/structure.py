"""The structural functions, each as a rule for one item of the result. Axes count from 0."""

import math

from tests.naive.arrays import (
    Array,
    array,
    build,
    indices,
    item,
    items_of,
    prototype,
    rank_of,
    shape_of,
    vector,
)


def changed(numbers, axis, number):
    return (*numbers[:axis], number, *numbers[axis + 1 :])


def reshape(shape, y):
    items = items_of(y) or [prototype(y)]
    return array(shape, [items[n % len(items)] for n in range(math.prod(shape))], prototype(y))


def ravel(y):
    return vector(items_of(y), prototype(y))


def table(y):
    shape = shape_of(y) or (1,)
    return reshape((shape[0], math.prod(shape[1:])), y)


def along(axis, positions, y):
    """The cells at these positions on an axis, where None stands for a cell of fills."""

    def item_for(index):
        position = positions[index[axis]]
        return prototype(y) if position is None else item(y, changed(index, axis, position))

    return build(changed(y.shape, axis, len(positions)), item_for, prototype(y))


def take(count, y, axis):
    length = y.shape[axis]
    wanted = range(count) if count >= 0 else range(length + count, length)
    return along(axis, [n if 0 <= n < length else None for n in wanted], y)


def drop(count, y, axis):
    positions = range(y.shape[axis])
    return along(axis, positions[count:] if count >= 0 else positions[:count], y)


def reverse(y, axis):
    return along(axis, range(y.shape[axis])[::-1], y)


def rotate(amounts, y, axis):
    def item_for(index):
        amount = item(amounts, index[:axis] + index[axis + 1 :]) if rank_of(amounts) else amounts
        return item(y, changed(index, axis, (index[axis] + amount) % y.shape[axis]))

    return build(y.shape, item_for, prototype(y))


def replicate(counts, y, axis):
    positions = []
    for position, count in enumerate(counts):
        positions += [position if count > 0 else None] * abs(count)
    return along(axis, positions, y)


def expand(counts, y, axis):
    positions, unused = [], iter(range(y.shape[axis]))
    for count in counts:
        positions += [next(unused)] * count if count > 0 else [None] * max(1, -count)
    return along(axis, positions, y)


def transpose(places, y):
    pairs = list(zip(places, shape_of(y), strict=True))
    shape = [min(n for place, n in pairs if place == axis) for axis in sorted(set(places))]
    return build(shape, lambda index: item(y, [index[place] for place in places]), prototype(y))


def catenate(x, y, axis):
    length = x.shape[axis]

    def item_for(index):
        if index[axis] < length:
            return item(x, index)
        return item(y, changed(index, axis, index[axis] - length))

    fill = prototype(y if y.shape[axis] and not length else x)
    return build(changed(x.shape, axis, length + y.shape[axis]), item_for, fill)


def enclose_axes(axes, y):
    shape = shape_of(y)
    others = [axis for axis in range(len(shape)) if axis not in axes]
    inner_shape = [shape[axis] for axis in axes]

    def item_for(outer, inner):
        positions = dict(zip([*others, *axes], outer + inner, strict=True))
        return item(y, [positions[axis] for axis in range(len(shape))])

    return build(
        [shape[axis] for axis in others],
        lambda outer: build(inner_shape, lambda inner: item_for(outer, inner), prototype(y)),
        build(inner_shape, lambda inner: prototype(y), prototype(y)),
    )


def mix(y):
    cells = items_of(y) or [prototype(y)]
    rank = max(map(rank_of, cells))
    cells = [reshape((1,) * (rank - rank_of(cell)) + shape_of(cell), cell) for cell in cells]
    shape = tuple(max(cell.shape[axis] for cell in cells) for axis in range(rank))
    for axis, length in enumerate(shape):
        cells = [take(length, cell, axis) for cell in cells]
    items = [part for cell in cells for part in items_of(cell)] if items_of(y) else []
    return array(shape_of(y) + shape, items, prototype(cells[0]))


def scalars(y):
    """Every simple scalar, at any depth."""
    return [leaf for part in y.items for leaf in scalars(part)] if isinstance(y, Array) else [y]


def major_cells(y):
    cell = y.shape[1:]
    return [[item(y, (n, *index)) for index in indices(cell)] for n in range(y.shape[0])]
