"""The verbs of arithmetic, comparison and logic."""

import numpy as np

from apl_kernel.arrays.errors import DomainError, LengthError
from apl_kernel.arrays.limits import check_shape
from apl_kernel.arrays.value import (
    Array,
    Value,
    is_boxed,
    rank_of,
    shape_of,
    size_of,
    wrap,
)
from apl_kernel.j.entities import ACTIVE, Dyad, Monad
from apl_kernel.j.nouns import TOLERANCE, matches
from apl_kernel.j.ranks import ranked_dyad
from apl_kernel.j.words.declaring import Use, Word, verb
from apl_kernel.j.words.structure import BOX, OPEN, box_cells
from apl_kernel.primitives import arithmetic as scalars
from apl_kernel.primitives import chance, folds, matrices, radix, search
from apl_kernel.primitives.numeric import J_RULES
from apl_kernel.primitives.scalar import ScalarDyad, ScalarMonad
from apl_kernel.primitives.structure import raise_rank, reshape, transpose

_ARITHMETIC, _LOGIC = "Arithmetic", "Comparison and logic"


def _monad(function: ScalarMonad) -> Monad:
    return lambda y: function.apply(y, J_RULES)


def _dyad(function: ScalarDyad) -> Dyad:
    return lambda x, y: function.apply(x, y, J_RULES)


_add, _subtract = _dyad(scalars.ADD), _dyad(scalars.SUBTRACT)
_multiply, _divide, _power = _dyad(scalars.MULTIPLY), _dyad(scalars.DIVIDE), _dyad(scalars.POWER)


def _scalar(
    glyph: str,
    name: str,
    group: str,
    monad: tuple[ScalarMonad | Monad, str, str, str, str],
    dyad: tuple[ScalarDyad | Dyad, str, str, str, str],
) -> Word:
    """A verb of rank 0 that gives an atom for each atom."""
    one = _monad(monad[0]) if isinstance(monad[0], ScalarMonad) else monad[0]
    shared = dyad[0] if isinstance(dyad[0], ScalarDyad) else None
    two = _dyad(dyad[0]) if isinstance(dyad[0], ScalarDyad) else dyad[0]
    return verb(
        glyph,
        name,
        group,
        "0 0 0",
        Use(one, *monad[1:], whole=True),
        Use(two, *dyad[1:], whole=True),
        monad_on_cells=lambda y, axes: one(y),
        scalar=shared,
    )


def _equality(function: ScalarDyad) -> Dyad:
    """= or ~:, which compare boxes by their contents."""
    of_boxes = ranked_dyad(lambda x, y: int(matches(x, y) == function.if_same), 0, 0)

    def dyad(x: Value, y: Value) -> Value:
        return of_boxes(x, y) if is_boxed(x) or is_boxed(y) else function.apply(x, y, J_RULES)

    return dyad


def _self_classify(y: Value) -> Value:
    groups, firsts = search.classify(raise_rank(y, 1), TOLERANCE)
    check_shape([len(firsts), len(groups)], 1)
    return Array(np.equal.outer(np.arange(len(firsts)), groups))


def _parts(y: Value) -> Value:
    data = radix.numbers(y, "+.")
    check_shape((*data.shape, 2))
    return wrap(np.stack([data.real, data.imag], -1))


def _polar(y: Value) -> Value:
    data = radix.numbers(y, "*.")
    check_shape((*data.shape, 2))
    return wrap(np.stack([np.abs(data), np.angle(data)], -1))


def _imaginary(y: Value) -> Value:
    # Not a product, in which an infinity would meet a zero.
    data = radix.numbers(y, "j.")
    turned = np.empty(data.shape, complex)
    turned.real, turned.imag = 0 - data.imag, data.real
    return wrap(turned)


def _angle(y: Value) -> Value:
    return scalars.EXPONENTIAL.apply(_imaginary(y), J_RULES)


def _square_root(y: Value) -> Value:
    data = radix.numbers(y, "square root")
    negative = data.dtype.kind != "c" and (data < 0).any()
    return wrap(np.sqrt(data.astype(complex) if negative else data))


def _base(x: Value, y: Value) -> Value:
    if rank_of(x) > 1:
        return ranked_dyad(_base, 1, 1)(x, y)
    rank, lengths = rank_of(y), shape_of(x) + shape_of(y)[-1:]
    if len(set(lengths)) > 1:
        raise LengthError(f"there are {lengths[0]} radices for {lengths[1]} digits")
    return radix.decode(x, transpose(y, [*range(1, rank), 0]) if rank else y, J_RULES)


def _antibase(x: Value, y: Value) -> Value:
    if rank_of(x) > 1:
        return ranked_dyad(_antibase, 1, 0)(x, y)
    digits, rank = radix.encode(x, y, J_RULES), rank_of(y)
    return transpose(digits, [rank, *range(rank)]) if shape_of(x) else digits


def _binary(y: Value) -> Value:
    largest = np.abs(radix.numbers(y, "#:")).max(initial=0)
    if not np.isfinite(largest):
        raise DomainError("infinity has no binary digits")
    return _antibase(reshape(2, (max(1, int(largest).bit_length()) * (size_of(y) > 0),)), y)


def _matrix_divide(x: Value, y: Value) -> Value:
    if not rank_of(y):
        return _divide(folds.reduce(scalars.ADD, x, 0, J_RULES), y)
    return matrices.matrix_divide(x if rank_of(x) else reshape(x, shape_of(y)[:1]), y, J_RULES)


def _roll(y: Value) -> Value:
    return chance.roll(y, 0, ACTIVE.get().generator)


WORDS = [
    _scalar(
        "+",
        "plus",
        _ARITHMETIC,
        (scalars.CONJUGATE, "Conjugate", "Negate the imaginary part", "+ 3j4", "3j_4"),
        (scalars.ADD, "Plus", "Add", "10 20 + i. 2 2", "10 11\n22 23"),
    ),
    _scalar(
        "-",
        "minus",
        _ARITHMETIC,
        (scalars.NEGATE, "Negate", "Change the sign", "- 4 _5", "_4 5"),
        (scalars.SUBTRACT, "Minus", "Subtract", "10 - 1 12", "9 _2"),
    ),
    _scalar(
        "*",
        "star",
        _ARITHMETIC,
        (scalars.DIRECTION, "Signum", "_1, 0 or 1, by the sign", "* 7 0 _7", "1 0 _1"),
        (scalars.MULTIPLY, "Times", "Multiply", "3 * 4 5", "12 15"),
    ),
    _scalar(
        "%",
        "percent",
        _ARITHMETIC,
        (scalars.RECIPROCAL, "Reciprocal", "1 divided by y", "% 2 0", "0.5 _"),
        (scalars.DIVIDE, "Divide", "Divide; 0 % 0 is 0", "9 0 % 2 0", "4.5 0"),
    ),
    _scalar(
        "^",
        "caret",
        _ARITHMETIC,
        (scalars.EXPONENTIAL, "Exponential", "e to the power y", "^ 0 2", "1 7.38906"),
        (scalars.POWER, "Power", "x to the power y", "3 ^ 0 2 _1", "1 9 0.333333"),
    ),
    _scalar(
        "^.",
        "caret dot",
        _ARITHMETIC,
        (scalars.NATURAL_LOG, "Natural Log", "The logarithm to base e", "^. 1 10", "0 2.30259"),
        (scalars.LOGARITHM, "Logarithm", "The logarithm of y to base x", "10 ^. 100", "2"),
    ),
    _scalar(
        "%:",
        "percent colon",
        _ARITHMETIC,
        (_square_root, "Square Root", "The square root", "%: 9 _9", "3 0j3"),
        (lambda x, y: _power(y, _divide(1, x)), "Root", "The x-th root of y", "3 %: 8", "2"),
    ),
    _scalar(
        "|",
        "bar",
        _ARITHMETIC,
        (scalars.MAGNITUDE, "Magnitude", "The distance from 0", "| _2 3j4", "2 5"),
        (scalars.RESIDUE, "Residue", "The remainder of y divided by x", "5 | 13 _1", "3 4"),
    ),
    _scalar(
        "<.",
        "less dot",
        _ARITHMETIC,
        (scalars.FLOOR, "Floor", "Round down", "<. 1.7 _1.2", "1 _2"),
        (scalars.MINIMUM, "Lesser Of", "The smaller", "4 <. 2 9", "2 4"),
    ),
    _scalar(
        ">.",
        "greater dot",
        _ARITHMETIC,
        (scalars.CEILING, "Ceiling", "Round up", ">. 1.2 _1.7", "2 _1"),
        (scalars.MAXIMUM, "Larger Of", "The larger", "4 >. 2 9", "4 9"),
    ),
    _scalar(
        "!",
        "exclamation mark",
        _ARITHMETIC,
        (scalars.FACTORIAL, "Factorial", "The product of 1 to y", "! 0 4", "1 24"),
        (scalars.BINOMIAL, "Out Of", "The ways to choose x things from y", "2 ! 4", "6"),
    ),
    _scalar(
        "o.",
        "o dot",
        _ARITHMETIC,
        (scalars.PI_TIMES, "Pi Times", "Multiply by pi", "o. 2", "6.28319"),
        (scalars.CIRCLE, "Circle", "Sine for x = 1, cosine for 2, and so on", "1 2 o. 0", "0 1"),
    ),
    _scalar(
        "j.",
        "j dot",
        _ARITHMETIC,
        (_imaginary, "Imaginary", "Multiply by 0j1", "j. 5", "0j5"),
        (lambda x, y: _add(x, _imaginary(y)), "Complex", "x + j. y", "3 j. _4", "3j_4"),
    ),
    _scalar(
        "r.",
        "r dot",
        _ARITHMETIC,
        (_angle, "Angle", "The point of the unit circle at angle y", "r. 1", "0.540302j0.841471"),
        (lambda x, y: _multiply(x, _angle(y)), "Polar", "x * r. y", "2 r. 0", "2"),
    ),
    _scalar(
        "<:",
        "less colon",
        _LOGIC,
        (lambda y: _subtract(y, 1), "Decrement", "Subtract 1", "<: 0 10", "_1 9"),
        (scalars.LESS_OR_EQUAL, "Less or Equal", "1 where x is at most y", "2 <: 1 2", "0 1"),
    ),
    _scalar(
        ">:",
        "greater colon",
        _LOGIC,
        (lambda y: _add(y, 1), "Increment", "Add 1", ">: 0 10", "1 11"),
        (scalars.GREATER_OR_EQUAL, "Larger or Equal", "1 where x is at least y", "2 >: 2 3", "1 0"),
    ),
    _scalar(
        "+:",
        "plus colon",
        _LOGIC,
        (lambda y: _add(y, y), "Double", "Multiply by 2", "+: 21", "42"),
        (scalars.NOR, "Not-Or", "1 where both are 0", "0 0 +: 0 1", "1 0"),
    ),
    _scalar(
        "*:",
        "star colon",
        _LOGIC,
        (lambda y: _multiply(y, y), "Square", "Multiply by itself", "*: _5", "25"),
        (scalars.NAND, "Not-And", "0 where both are 1", "1 1 *: 0 1", "1 0"),
    ),
    verb(
        "+.",
        "plus dot",
        _LOGIC,
        "0 0 0",
        Use(_parts, "Real and Imaginary", "The two parts", "+. 3j4", "3 4", whole=True),
        Use(_dyad(scalars.OR), "Or", "Or; the greatest common divisor", "0 8 +. 1 20", "1 4", True),
        scalar=scalars.OR,
    ),
    verb(
        "*.",
        "star dot",
        _LOGIC,
        "0 0 0",
        Use(_polar, "Length and Angle", "The polar form", "*. 3j4", "5 0.927295", whole=True),
        Use(
            _dyad(scalars.AND), "And", "And; the least common multiple", "0 6 *. 1 9", "0 18", True
        ),
        scalar=scalars.AND,
    ),
    verb(
        "=",
        "equals",
        _LOGIC,
        "_ 0 0",
        Use(
            _self_classify,
            "Self-Classify",
            "Where each distinct item is",
            "= 'aba'",
            "1 0 1\n0 1 0",
        ),
        Use(
            _equality(scalars.EQUAL),
            "Equal",
            "1 where they are equal",
            "'cat' = 'a'",
            "0 1 0",
            True,
        ),
        scalar=scalars.EQUAL,
    ),
    verb(
        "~:",
        "tilde colon",
        _LOGIC,
        "_ 0 0",
        Use(
            lambda y: search.unique_mask(y, TOLERANCE),
            "Nub Sieve",
            "1 at the first of each distinct item",
            "~: 'noon'",
            "1 1 0 0",
        ),
        Use(
            _equality(scalars.NOT_EQUAL),
            "Not-Equal",
            "1 where they differ",
            "'cat' ~: 'a'",
            "1 0 1",
            whole=True,
        ),
        scalar=scalars.NOT_EQUAL,
    ),
    verb(
        "<",
        "less",
        _LOGIC,
        "_ 0 0",
        BOX,
        Use(_dyad(scalars.LESS), "Less Than", "1 where x is smaller", "2 < 2 3", "0 1", whole=True),
        monad_on_cells=box_cells,
        scalar=scalars.LESS,
    ),
    verb(
        ">",
        "greater",
        _LOGIC,
        "0 0 0",
        OPEN,
        Use(_dyad(scalars.GREATER), "Larger Than", "1 where x is larger", "2 > 1 2", "1 0", True),
        scalar=scalars.GREATER,
    ),
    verb(
        "#.",
        "hash dot",
        _ARITHMETIC,
        "1 1 1",
        Use(lambda y: _base(2, y), "Base 2", "The value of binary digits", "#. 1 1 0", "6", True),
        Use(_base, "Base", "The value of digits in the radices x", "3 4 #. 2 1", "9", whole=True),
    ),
    verb(
        "#:",
        "hash colon",
        _ARITHMETIC,
        "_ 1 0",
        Use(_binary, "Antibase 2", "The binary digits", "#: 6", "1 1 0"),
        Use(_antibase, "Antibase", "The digits in the radices x", "3 4 #: 9", "2 1", whole=True),
    ),
    verb(
        "%.",
        "percent dot",
        _ARITHMETIC,
        "2 _ 2",
        Use(
            lambda y: matrices.matrix_inverse(y, J_RULES) if rank_of(y) else _divide(1, y),
            "Matrix Inverse",
            "The inverse of a matrix",
            "%. 2 2 $ 2 0 0 4",
            "0.5    0\n  0 0.25",
        ),
        Use(
            _matrix_divide,
            "Matrix Divide",
            "Solve linear equations",
            "6 8 %. 2 2 $ 2 0 0 4",
            "3 2",
        ),
    ),
    verb(
        "?",
        "question mark",
        _ARITHMETIC,
        "0 0 0",
        Use(_roll, "Roll", "A random number from i. y; for 0, a fraction", "? 1 1", "0 0", True),
        Use(
            lambda x, y: chance.deal(x, y, 0, ACTIVE.get().generator),
            "Deal",
            "x different random numbers from i. y",
            "+/ 4 ? 4",
            "6",
        ),
    ),
]
