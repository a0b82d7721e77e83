"""Finding numbers within a comparison tolerance, by sorting rather than by trying every pair."""

import numpy as np

from apl_kernel.arrays.value import FLOAT, INT, Data
from apl_kernel.primitives.keys import (
    dense_ranks,
    distinct_values,
    row_keys,
    run_starts,
    sorted_places,
    stable_order,
)
from apl_kernel.primitives.matching import equal_items

_ROUNDING = 4 * float(np.finfo(FLOAT).eps)


@np.errstate(over="ignore")
def first_near(table: Data, probes: Data, tolerance: float) -> Data:
    """Where each probe first has its equal in the table, or else its length. Both are FLOAT."""
    values, firsts = distinct_values(table, row_keys(table[:, None]))
    order = stable_order(row_keys(probes[:, None]))
    probes = probes.take(order)
    # Equal values form a stretch. Start a little wide of it, then let the real test decide.
    reach = tolerance + _ROUNDING
    smaller, larger = probes * (1 - reach), probes * (1 + reach)
    starts = sorted_places(values, np.minimum(smaller, larger), "left")
    ends = sorted_places(values, np.maximum(smaller, larger), "right")
    for edge, inside, step in (starts, 0, 1), (ends, -1, -1):
        unsure = (starts < ends).nonzero()[0]
        while unsure.size:
            unsure = unsure[~equal_items(values[edge[unsure] + inside], probes[unsure], tolerance)]
            edge[unsure] += step
            unsure = unsure[starts[unsure] < ends[unsure]]
    places = np.empty(len(probes), INT)
    places[order] = _least_in_stretches(firsts, starts, ends, len(table))
    return places


def first_of_own(floats: Data, tolerance: float) -> Data:
    """As `first_near` of a vector in itself, with one sort unless unequal numbers lie close."""
    order = stable_order(row_keys(floats[:, None]))
    ordered = floats.take(order)
    starts = run_starts(ordered)
    values = ordered.compress(starts)
    if equal_items(values[1:], values[:-1], 2 * tolerance + _ROUNDING).any():
        return first_near(floats, floats, tolerance)
    places = np.empty(len(floats), INT)
    places[order] = order.compress(starts).take(starts.cumsum() - 1)
    return places


@np.errstate(over="ignore", invalid="ignore")
def clusters(numbers: Data, tolerance: float) -> Data:
    """An INT label for each number of a vector. Equal numbers share one, and so may near ones."""
    reach = 2 * tolerance + _ROUNDING
    if numbers.dtype.kind != "c":
        return _chains(numbers.astype(FLOAT, copy=False), reach, 0)
    halves = numbers * 0.5
    sizes = np.abs(halves)
    scale = np.where(sizes == 0, 1, sizes)
    parts = [_chains(part / scale, 0, 2 * reach) for part in (halves.real, halves.imag)]
    return dense_ranks(row_keys(np.stack([_chains(sizes, reach, 0), *parts], 1)))


@np.errstate(over="ignore", invalid="ignore")
def _chains(floats: Data, relative: float, absolute: float) -> Data:
    """Labels that change wherever the sorted numbers leave a gap."""
    order = stable_order(row_keys(floats[:, None]))
    ordered = floats.take(order)
    gaps = np.diff(ordered)
    breaks = (gaps > relative * np.abs(ordered[1:]) + absolute) | np.isinf(gaps)
    labels = np.zeros(len(floats), INT)
    labels[order[1:]] = breaks.cumsum()
    return labels


def _least_in_stretches(numbers: Data, starts: Data, ends: Data, default: int) -> Data:
    """The least number of each stretch, as that of two overlapping windows of doubling width."""
    least = np.full(len(starts), default, INT)
    pending, width = (starts < ends).nonzero()[0], 1
    while pending.size:
        start, end = starts[pending], ends[pending]
        least[pending] = np.minimum(numbers[start], numbers[end - width])
        pending = pending[end - start > 2 * width]
        numbers = np.minimum(numbers[:-width], numbers[width:])
        width *= 2
    return least
