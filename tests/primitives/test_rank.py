"""The rank algorithm, where the two languages differ and where it has a shortcut."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from apl_kernel.arrays.errors import DomainError, LengthError, RankError
from apl_kernel.arrays.value import items_of, shape_of, wrap
from apl_kernel.primitives import rank
from apl_kernel.primitives.arithmetic import SUBTRACT
from apl_kernel.primitives.numeric import J_RULES, Rules


def counting(*shape):
    return wrap(np.arange(np.prod(shape, dtype=int)).reshape(shape))


def outcome(call):
    try:
        result = call()
    except (LengthError, RankError):
        return None
    return shape_of(result), items_of(result)


shapes = st.lists(st.integers(1, 2), max_size=3)


@given(shapes, shapes, st.tuples(st.integers(-2, 3), st.integers(-2, 3)), st.booleans())
def test_scalar_functions_on_all_cells_at_once(x_shape, y_shape, ranks, is_j):
    x, y, rules = counting(*x_shape), counting(*y_shape), J_RULES if is_j else Rules()

    def subtract(left, right):
        return SUBTRACT.apply(left, right, rules)

    assert outcome(lambda: rank.scalar_on_cells(SUBTRACT, x, y, ranks, rules)) == outcome(
        lambda: rank.dyad_on_cells(subtract, x, y, ranks, is_j=is_j)
    )


def test_only_j_repeats_a_shorter_frame():
    arguments = (lambda x, y: 10 * x + y, counting(2), counting(2, 2), (0, 0))
    assert items_of(rank.dyad_on_cells(*arguments, is_j=True)) == [0, 1, 12, 13]
    with pytest.raises(RankError):
        rank.dyad_on_cells(*arguments)


def test_only_j_ignores_an_error_on_a_cell_of_fills():
    def fail(y):
        raise DomainError

    assert shape_of(rank.monad_on_cells(fail, counting(0, 3), 1, is_j=True)) == (0,)
    with pytest.raises(DomainError):
        rank.monad_on_cells(fail, counting(0, 3), 1)
