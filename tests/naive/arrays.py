"""Arrays as tuples of items: slow, plain, and sharing no code with the product."""

import itertools
import math
from dataclasses import dataclass


class RefusalError(Exception):
    """The model's verdict that APL signals the error of this name."""


@dataclass(frozen=True)
class Array:
    """Anything but a simple scalar. Only an empty one has a `fill` of its own."""

    shape: tuple
    items: tuple
    fill: object = None


def array(shape, items, fill=0):
    shape, items = tuple(shape), tuple(items)
    assert len(items) == math.prod(shape)
    if not shape and not isinstance(items[0], Array):
        return items[0]
    return Array(shape, items, None if items else fill)


def vector(items, fill=0):
    items = tuple(items)
    return array([len(items)], items, fill)


def enclose(value):
    return array((), [value])


def shape_of(value):
    return value.shape if isinstance(value, Array) else ()


def rank_of(value):
    return len(shape_of(value))


def items_of(value):
    return value.items if isinstance(value, Array) else (value,)


def indices(shape):
    """Every index, in ravel order."""
    return list(itertools.product(*map(range, shape)))


def offset(shape, index):
    total = 0
    for length, position in zip(shape, index, strict=True):
        assert 0 <= position < length
        total = total * length + position
    return total


def item(value, index):
    return items_of(value)[offset(shape_of(value), index)]


def build(shape, item_for, fill=0):
    return array(shape, map(item_for, indices(shape)), fill)


def each(function, value):
    return array(shape_of(value), map(function, items_of(value)), prototype(value))


def prototype(value):
    items = items_of(value)
    return _blank(items[0]) if items else value.fill


def _blank(value):
    if isinstance(value, Array):
        return each(_blank, value)
    return " " if isinstance(value, str) else 0


def is_simple(value):
    return not any(isinstance(part, Array) for part in (*items_of(value), prototype(value)))
