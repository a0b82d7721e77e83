"""Scalar functions against Python's own exact arithmetic, and their shortcuts against NumPy's."""

import cmath
import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from apl_kernel.arrays.errors import DomainError
from apl_kernel.arrays.value import INT_MAX, INT_MIN, Array, first_of, items_of, vector
from apl_kernel.primitives import arithmetic, chance, matrices, radix
from apl_kernel.primitives.numeric import J_RULES, Rules
from apl_kernel.primitives.scalar import ScalarDyad, ScalarMonad

RULES = Rules()
EDGES = [0, 1, -1, 2, -2, 3, 7, 63, 64, 2**31, 2**53 + 1, 2**62, INT_MAX, INT_MIN]
REALS = [*EDGES, 0.0, 1.0, 0.5, -0.5, -2.5, 3.0, 1 - 1e-15, 1e-300, 1e18, 1e19, -1e308]
integers = st.sampled_from(EDGES) | st.integers(INT_MIN, INT_MAX) | st.integers(-50, 50)


@pytest.fixture(autouse=True)
def quiet_numpy():
    with np.errstate(all="ignore"):
        yield


def named(kind):
    return [name for name, value in vars(arithmetic).items() if isinstance(value, kind)]


def outcome(function, *arguments):
    try:
        return first_of(function.apply(*arguments))
    except DomainError:
        return None


def assert_same(found, expected, context):
    assert (found is None) == (expected is None), context
    assert found == expected or cmath.isclose(found, expected, rel_tol=1e-13), context
    assert type(found) is not bool


def as_array(number):
    return Array(np.array([number]))


@pytest.mark.parametrize("rules", [RULES, Rules(0, 1), J_RULES])
@pytest.mark.parametrize("name", named(ScalarDyad))
def test_dyads_give_scalars_what_they_give_arrays(name, rules):
    function = getattr(arithmetic, name)
    for x in REALS:
        for y in REALS:
            whole = outcome(function, as_array(x), as_array(y), rules)
            assert_same(outcome(function, x, y, rules), whole, (x, y))
            if function.on_ints and type(x) is type(y) is int:
                assert_same(+function.on_ints(x, y), whole, (x, y))
    for x, y in np.ndindex(2, 2):
        truths = outcome(function, as_array(bool(x)), as_array(bool(y)), rules)
        assert_same(truths, outcome(function, x, y, rules), (x, y))


@pytest.mark.parametrize("rules", [RULES, Rules(0, 1), J_RULES])
@pytest.mark.parametrize("name", named(ScalarMonad))
def test_monads_give_scalars_what_they_give_arrays(name, rules):
    function = getattr(arithmetic, name)
    for y in REALS:
        assert_same(outcome(function, y, rules), outcome(function, as_array(y), rules), y)


@pytest.mark.parametrize(
    ("function", "model"),
    [
        (arithmetic.ADD, lambda x, y: x + y),
        (arithmetic.SUBTRACT, lambda x, y: x - y),
        (arithmetic.MULTIPLY, lambda x, y: x * y),
        (arithmetic.RESIDUE, lambda x, y: y % x if x else y),
        (arithmetic.OR, math.gcd),
    ],
)
@given(x=integers, y=integers)
def test_integers_are_exact_until_they_overflow_into_floats(function, model, x, y):
    found, expected = first_of(function.apply(vector([x]), vector([y]), RULES)), model(x, y)
    if max(abs(x), abs(y), abs(expected)) < 2**62:
        assert found == expected
    elif function is not arithmetic.OR:
        assert abs(found - expected) <= 1e-15 * max(abs(x), abs(y), abs(expected))


@given(st.integers(0, 80), st.integers(0, 80))
def test_binomials_count_choices(k, n):
    assert arithmetic.BINOMIAL.apply(k, n, RULES) == pytest.approx(math.comb(n, k), rel=1e-13)


@given(st.floats(-20, 160).filter(lambda y: abs(y - round(y)) > 1e-3))
def test_factorial_is_the_gamma_function(y):
    assert arithmetic.FACTORIAL.apply(y, RULES) == pytest.approx(math.gamma(y + 1), rel=1e-11)


@given(st.integers(1, 9999), st.integers(1, 9999))
def test_the_divisor_of_a_fraction_and_one_finds_its_denominator(top, bottom):
    found = arithmetic.OR.apply(1, top / bottom, RULES)
    assert 1 / found == pytest.approx(Fraction(top, bottom).denominator, rel=1e-9)


@pytest.mark.parametrize("code", [1, 2, 3, 5, 6, 7])
@pytest.mark.parametrize("y", [0.25, -0.5, 3, -2, 1 + 2j, -1 - 0.5j])
def test_negative_circle_functions_invert_the_positive(code, y):
    inverse = arithmetic.CIRCLE.apply(-code, y, RULES)
    assert arithmetic.CIRCLE.apply(code, inverse, RULES) == pytest.approx(y)


@given(st.lists(st.integers(1, 70), min_size=1, max_size=8), st.integers(-(2**60), 2**60))
def test_decode_undoes_encode_within_the_radices(radices, number):
    digits = radix.encode(vector(radices), number, RULES)
    assert all(0 <= d < r for d, r in zip(items_of(digits), radices, strict=True))
    assert radix.decode(vector(radices), digits, RULES) == number % math.prod(radices)


@given(st.sampled_from([2, 10]), st.integers(1, 62), st.integers(-1, 1))
def test_a_number_gets_just_the_digits_it_needs(base, exponent, offset):
    number = min(base**exponent + offset, INT_MAX)
    digits = items_of(radix.digits_for(base, number, RULES))
    assert "".join(map(str, digits)) == format(number, "b" if base == 2 else "d")


@pytest.mark.parametrize("shape", [(1, 1), (4, 4), (9, 3)])
def test_matrix_division_is_least_squares(shape):
    generator = np.random.default_rng(1)
    matrix, targets = generator.normal(size=shape), generator.normal(size=(shape[0], 2))
    solution = matrices.matrix_divide(Array(targets), Array(matrix), RULES)
    assert solution.data == pytest.approx(np.linalg.lstsq(matrix, targets)[0])
    inverse = matrices.matrix_inverse(Array(matrix), RULES)
    assert inverse.data == pytest.approx(np.linalg.pinv(matrix))


@pytest.mark.parametrize("origin", [0, 1])
def test_rolls_and_deals_cover_exactly_the_indices(origin):
    generator, indices = np.random.default_rng(1), list(range(origin, origin + 6))
    assert sorted(set(items_of(chance.roll(vector([6] * 200), origin, generator)))) == indices
    assert sorted(items_of(chance.deal(6, 6, origin, generator))) == indices
    assert all(0 < y < 1 for y in items_of(chance.roll(vector([0] * 200), origin, generator)))


@pytest.mark.parametrize("gap", [0, 1e-15, 9e-15, 1.1e-14, 1e-13])
@pytest.mark.parametrize("y", [0.0, 1.0, -3e200])
def test_comparing_many_numbers_with_one_is_tolerant(gap, y):
    many = Array(np.array([y * (1 + gap), *range(2, 50)]))
    for function in (arithmetic.EQUAL, arithmetic.LESS, arithmetic.GREATER):
        expected = [function.apply(x, y, RULES) for x in items_of(many)]
        assert items_of(function.apply(many, y, RULES)) == expected
