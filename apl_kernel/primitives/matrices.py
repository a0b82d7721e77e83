"""Matrix inverse and division, by least squares where there are more rows than columns."""

import math

import numpy as np

from apl_kernel.arrays.errors import DomainError, LengthError, RankError
from apl_kernel.arrays.limits import check_shape
from apl_kernel.arrays.value import FLOAT, Data, Value, shape_of, wrap
from apl_kernel.primitives.numeric import Rules, is_whole
from apl_kernel.primitives.radix import numbers

_EPSILON = float(np.finfo(FLOAT).eps)


def matrix_inverse(y: Value, rules: Rules) -> Value:
    matrix = _matrix(y)
    return wrap(_solve(matrix, None, rules).reshape(shape_of(y)[::-1]))


def matrix_divide(x: Value, y: Value, rules: Rules) -> Value:
    targets, matrix = _matrix(x), _matrix(y)
    if len(targets) != len(matrix):
        raise LengthError(
            f"the left argument has {len(targets)} rows and the right has {len(matrix)}"
        )
    shape = shape_of(y)[1:] + shape_of(x)[1:]
    check_shape(shape)
    return wrap(_solve(matrix, targets, rules).reshape(shape))


def _matrix(value: Value) -> Data:
    data = numbers(value, "matrix division")
    if data.ndim > 2:
        raise RankError(f"matrix division takes at most 2 axes, not {data.ndim}")
    if not np.isfinite(data).all():
        raise DomainError("matrix division needs finite numbers")
    rows = data.shape[0] if data.ndim else 1
    return data.reshape(rows, math.prod(data.shape[1:])).astype(np.result_type(data, FLOAT))


def _solve(matrix: Data, targets: Data | None, rules: Rules) -> Data:
    """The best solution for each column of targets, which by default are the identity's."""
    rows, columns = matrix.shape
    if rows < columns:
        raise LengthError(f"a matrix of {rows} rows and {columns} columns has too few rows")
    if columns == 0:
        return np.zeros((0, rows if targets is None else targets.shape[1]))
    # Columns in very different units are not to be taken for dependent ones.
    scales = 2.0 ** (np.frexp(np.abs(matrix).max(0))[1] - 1)
    scaled = matrix / scales
    basis, square = (None, scaled) if rows == columns else np.linalg.qr(scaled)
    try:
        inverse = np.linalg.inv(square)
    except np.linalg.LinAlgError:
        inverse = np.full_like(square, np.inf)
    if not np.linalg.norm(square, 1) * np.linalg.norm(inverse, 1) * _EPSILON < 0.5:
        raise DomainError("the matrix is singular, so it has no inverse")
    if targets is None:
        solution = inverse if basis is None else inverse @ basis.conj().T
    else:
        solution = np.linalg.solve(square, targets if basis is None else basis.conj().T @ targets)
    return rules.checked(_tidied(solution / scales[:, None], matrix, targets))


def _tidied(solution: Data, matrix: Data, targets: Data | None) -> Data:
    """A solution of whole numbers without its rounding errors, if it is provably exact."""
    whole = np.rint(solution) + 0
    if not (np.allclose(solution, whole, 1e-9, 1e-9) and is_whole(matrix).all()):
        return solution
    if targets is None:
        is_exact = len(matrix) == len(whole) and np.array_equal(matrix @ whole, np.eye(len(whole)))
    else:
        is_exact = np.array_equal(matrix @ whole, targets)
    return whole if is_exact else solution
