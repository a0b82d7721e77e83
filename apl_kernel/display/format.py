"""Formatting as functions of the languages: arrays in, character arrays out."""

import math
from dataclasses import replace
from decimal import ROUND_HALF_UP, Context, Decimal

import numpy as np

from apl_kernel.arrays.coerce import from_text, integer_list
from apl_kernel.arrays.errors import DomainError, LengthError
from apl_kernel.arrays.limits import check_shape
from apl_kernel.arrays.value import (
    CHAR,
    Array,
    Shape,
    Value,
    data_of,
    dtype_of,
    rank_of,
    shape_of,
    size_of,
)
from apl_kernel.display.cells import scalar_text
from apl_kernel.display.layout import Layout, lay_out
from apl_kernel.display.output import Style
from apl_kernel.display.text import TextDrawing
from apl_kernel.display.tiles import tile_of, typed_out

# Digits beyond these are not known, and dyadic ⍕ prints _ for them.
_KNOWN_DIGITS = 16
_EXACT = Context(prec=2 * _KNOWN_DIGITS, rounding=ROUND_HALF_UP)
_MOST_PLACES = 1_000


def format_array(value: Value, style: Style) -> Value:
    """APL's monadic `⍕` and J's `":`. Boxing and the print width have no effect."""
    is_j = style.language == "j"
    shape = shape_of(value)
    if dtype_of(value) == CHAR:
        return value
    if 0 in shape:
        spaced = not is_j and shape[-1] and dtype_of(value).kind != "O"
        return Array(np.empty((*shape[:-1], 2 * shape[-1] - 1 if spaced else shape[-1]), CHAR))
    layout = lay_out(value)
    if not isinstance(layout, Layout):
        return from_text(scalar_text(layout, style))
    drawing = TextDrawing(replace(style, boxing="off"), raw=not is_j)
    if layout.kind != "nested":
        lines = drawing.simple_lines(layout)
        return _characters(lines, (*shape[:-1], len(lines[0])))
    width, lines = drawing.tile(layout)
    if is_j:
        lines = [line for line in lines if line[0] != " "]
        return _characters(lines, (*shape[:-2], len(lines) // math.prod(shape[:-2]), width))
    return _characters(lines, (width,) if _only_vectors(layout, set()) else (len(lines), width))


def format_as_matrix(value: Value, style: Style) -> Value:
    """Monadic `⎕FMT`: the display as a matrix, with control characters obeyed."""
    formatted = format_array(value, style)
    shape = shape_of(formatted)
    if 0 in shape[:-1]:
        return Array(np.empty((0, shape[-1]), CHAR))
    rows = TextDrawing(replace(style, boxing="off"), raw=True).tile(lay_out(formatted)).lines
    lines = [line for row in rows for line in _typed_within_limits(row)]
    check_shape((len(lines), max(map(len, lines))), CHAR.itemsize)
    width, lines = tile_of(lines)
    return _characters(lines, (len(lines), width))


def format_by_specification(x: Value, y: Value) -> Value:
    """Dyadic `⍕`: `x` gives a width and a precision, for all columns of `y` or for each."""
    if size_of(y) and dtype_of(y).kind not in "bif":
        raise DomainError("⍕ with a left argument formats only simple arrays of real numbers")
    *frame, count = shape_of(y) if rank_of(y) else (1,)
    numbers = integer_list(x, "the left argument of ⍕")
    if len(numbers) == 1:
        numbers = [0, *numbers]
    if len(numbers) not in (2, 2 * count):
        raise LengthError(
            f"the left argument of ⍕ has {len(numbers)} numbers, but needs a precision, a width"
            f" and a precision, or such a pair for each of the {count} columns"
        )
    fields = list(zip(numbers[::2], numbers[1::2], strict=True))
    for width, precision in fields:
        if width < 0:
            raise DomainError("a width in the left argument of ⍕ cannot be negative")
        if abs(precision) > _MOST_PLACES:
            raise DomainError(f"⍕ can show at most {_MOST_PLACES:,} digits of precision")
    repeats = count if len(fields) == 1 else 1
    least = repeats * sum(width or abs(precision) + 2 for width, precision in fields)
    check_shape((*frame, least), CHAR.itemsize)
    if not size_of(y):
        return Array(np.empty((*frame, least), CHAR))
    data = data_of(y).reshape(-1, count)
    if not np.isfinite(data).all():
        raise DomainError("⍕ with a left argument formats only finite numbers")
    columns = [
        _fitted_column(column, *field)
        for column, field in zip(data.T.tolist(), fields * repeats, strict=True)
    ]
    lines = ["".join(parts) for parts in zip(*columns, strict=True)]
    return _characters(lines, (*frame, len(lines[0])))


def _characters(lines: list[str], shape: Shape) -> Array:
    return Array(from_text("".join(lines)).data.reshape(shape))


def _typed_within_limits(row: str) -> list[str]:
    # A line feed keeps its column, so a short text can make a wide staircase.
    check_shape((row.count("\n"), max(map(len, row.split("\r")))), CHAR.itemsize)
    return typed_out(row)


def _only_vectors(layout: Layout, seen: set[Layout]) -> bool:
    if len(layout.shape) > 1:
        return False
    seen.add(layout)
    inner = layout.rows[0].items if layout.kind == "nested" and not layout.empty else ()
    return all(_only_vectors(x, seen) for x in inner if isinstance(x, Layout) and x not in seen)


def _fitted_column(numbers: list[float], width: int, precision: int) -> list[str]:
    texts = [_to_precision(number, precision) for number in numbers]
    if precision < 0:
        # Exponents are padded on the right, so that the Es line up.
        tails = [len(text) - text.index("E") for text in texts]
        longest = max(tails)
        texts = [text + " " * (longest - tail) for text, tail in zip(texts, tails, strict=True)]
    width = width or 1 + max(map(len, texts))
    return [text.rjust(width) if len(text) <= width else "*" * width for text in texts]


def _to_precision(number: float, precision: int) -> str:
    """With `precision` decimal places, or if that is negative, scaled to so many digits."""
    size = Decimal(f"{abs(number):.{_KNOWN_DIGITS - 1}e}") if number else Decimal(0)
    last = size.adjusted() + precision + 1 if precision < 0 else -precision
    if size.adjusted() - last < _KNOWN_DIGITS:
        size = size.quantize(Decimal((0, (1,), last)), context=_EXACT)
    sign = "¯" if number < 0 and size else ""
    digits = "".join(map(str, size.as_tuple().digits))
    exponent = size.adjusted() if size else 0
    unknown = "_" if size else "0"
    if precision < 0:
        digits = digits.ljust(-precision, unknown)[:-precision]
        mantissa = f"{digits[0]}.{digits[1:]}".removesuffix(".")
        return f"{sign}{mantissa}E{exponent}".replace("-", "¯")
    digits = digits.ljust(exponent + 1 + precision, unknown).rjust(precision + 1, "0")
    point = len(digits) - precision
    return f"{sign}{digits[:point]}.{digits[point:]}".removesuffix(".")
